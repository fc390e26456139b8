import type { Command } from 'commander';
import { serverCommand } from '../server/server-command';
import type { ServerOptions } from '../server/settings';

export function addAccessCommands(program: Command): void {
  const admin = program.command('admin').description('let the first administrator in');
  serverCommand(admin, 'create', 'create an administrator, and print a one-time link to set the password')
    .requiredOption('--email <address>', 'what they sign in with; an existing administrator gets a new link')
    .option('--name <text>', 'their name', 'Administrator')
    .action(async (options: ServerOptions) => (await import('./create-admin.js')).createAdmin(options));

  const token = program.command('token').description('manage API tokens');
  serverCommand(token, 'create', 'print a new API token')
    .requiredOption('--role <role>', 'payroll, carrier, opm or admin')
    .option('--org <id>', 'the payroll office or carrier that it acts for')
    .option('--pois <list>', 'limit it to these personnel offices of the payroll office, such as 1001,1002')
    .option('--name <text>', 'how history and the audit log name it')
    .option('--read-only', 'let it read, but change nothing', false)
    .option('--days <number>', 'let it expire after this many days (default: never)')
    .action(async (options: ServerOptions) => (await import('./tokens.js')).createToken(options));
  serverCommand(token, 'list', 'list all tokens, without their secrets').action(async (options: ServerOptions) =>
    (await import('./tokens.js')).listTokens(options),
  );
  serverCommand(token, 'revoke <id>', 'end a token at once').action(async (id: string, options: ServerOptions) =>
    (await import('./tokens.js')).revokeToken(id, options),
  );

  const audit = program.command('audit').description('check the audit log');
  serverCommand(audit, 'verify', 'check that no entry was altered or removed; exit 1 if one was')
    .option('--head <position:signature>', 'a head that an earlier check printed, which must still be in the log')
    .action(async (options: ServerOptions) => (await import('./verify-audit.js')).verifyAudit(options));
}
