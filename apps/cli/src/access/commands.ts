import type { Command } from 'commander';
import { serverCommand } from '../server/server-command';
import type { TokenOptions } from './create-token';

export function addAccessCommands(program: Command): void {
  const token = program.command('token').description('manage API tokens');
  serverCommand(token, 'create', 'print a new API token')
    .requiredOption('--role <role>', 'payroll, carrier, opm or admin')
    .option('--org <id>', 'the payroll office or carrier that it acts for')
    .option('--name <text>', 'how history and the audit log name it')
    .option('--read-only', 'let it read, but change nothing', false)
    .action(async (options: TokenOptions) => (await import('./create-token.js')).createToken(options));
}
