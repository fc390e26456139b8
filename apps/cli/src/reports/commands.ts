import type { Command } from 'commander';
import { serverCommand } from '../server/server-command';
import type { ReportOptions } from './report';

export function addReportCommands(program: Command): void {
  serverCommand(program, 'report [name]', 'write a report; without a name, list the reports')
    .option('--format <format>', 'json, csv, xlsx or pdf (default: the ending of --out, or else csv)')
    .option('--out <file>', 'where to write it (default: standard output)')
    .option('--quarter <quarter>', 'such as 2026Q4 (default: the current one)')
    .option('--compare <quarter>', 'the earlier quarter of a comparison (default: the one before)')
    .option('--office <id>', 'only this payroll office')
    .option('--carrier <id>', 'only this carrier')
    .option('--code <number>', 'only this error code')
    .option('--enrollment-code <code>', 'only this enrollment code, or this plan')
    .option('--period-end <date>', 'only the pay period that ends on this day')
    .option('--by <breakdown>', 'total payments by office, carrier, code or office-and-code')
    .option('--agency <code>', 'only this agency')
    .option('--poi <code>', 'only this personnel office')
    .option('--fail-count <number>', 'only fail counts from this one up')
    .option('--state <states>', 'only these states, separated by commas')
    .option('--found <true|false>', 'false gives the discrepancies that the latest run no longer finds')
    .option('--transmission <id>', "only this file's discrepancies")
    .option('--cause <cause>', 'only this likely cause')
    .option('--reason <code>', 'only this reason, or NONE')
    .option('--action <code>', 'only this action, or NONE')
    .option('--response <code>', 'only this carrier response, or NONE')
    .option('--asked', 'only those that the carrier was asked to correct')
    .option('--proposal <status>', 'made, accepted, declined, unanswered or no-cause')
    .option('--reveal', 'show whole SSNs')
    .action(async (name: string | undefined, options: ReportOptions) =>
      (await import('./report.js')).report(name, options),
    );
}
