import type { Command } from 'commander';
import type { ConvertOptions } from './convert';

export function addConvertCommand(program: Command): void {
  program
    .command('convert')
    .summary('print a roster as an enrollment file')
    .description('Prints a roster as an enrollment file. Standard error says how each column was understood.')
    .argument('<roster>', 'a CSV, TSV or xlsx file with a row of headings')
    .requiredOption('--from <id>', 'the payroll office or carrier that sends it')
    .requiredOption('--quarter <quarter>', 'the quarter, as in 2026Q4')
    .requiredOption('--reference <dir>', 'the folder of offices, carriers and rates')
    .option('--processing-code <code>', 'I initial, A additional, R replaces all earlier files', 'I')
    .option('--as-of <date>', "the as-of date, as in 2026-12-01 (default: the quarter's first day)")
    .addHelpText(
      'after',
      '\nExample:\n  cler convert roster.xlsx --from 12400001 --quarter 2026Q4 --reference reference > P-12400001.txt',
    )
    .action(async (roster: string, options: ConvertOptions) => {
      const { convert } = await import('./convert.js');
      await convert(roster, options);
    });
}
