import type { Command } from 'commander';
import { serverCommand } from '../server/server-command';
import type { ServerOptions } from '../server/settings';

const ROTATION = `
Stop every server and worker first. If the rotation is interrupted, run it again: it goes on where it stopped.
With CLER_KEYS, it takes the highest-numbered key there, which must be new.`;

export function addRetentionCommands(program: Command): void {
  program.commandsGroup('Looking after the data:');

  const backup = serverCommand(program, 'backup <file>', 'write an encrypted backup, also while the server runs')
    .option('--keys-to <file>', 'also write the keys, which the backup itself never holds, to this file')
    .action(async (file: string, options: ServerOptions) => (await import('./backups.js')).backUp(file, options));
  serverCommand(backup, 'restore <file>', 'restore a backup into an empty data folder or database')
    .option('--keys <file>', 'the keys, unless they are in CLER_KEYS or in the data folder already')
    .action(async (file: string, _: unknown, command: Command) =>
      (await import('./backups.js')).restore(file, command.optsWithGlobals()),
    );

  serverCommand(program, 'archive [quarter]', 'archive one quarter that is past retention, or all that are due').action(
    async (quarter: string | undefined, options: ServerOptions) =>
      (await import('./archives.js')).archive(quarter, options),
  );
  serverCommand(program, 'archives', 'list the archives')
    .option('--verify', 'read each one through; exit 1 if one is missing or damaged')
    .action(async (options: ServerOptions) => (await import('./archives.js')).listArchives(options));
  serverCommand(program, 'restore <quarter>', 'bring an archived quarter back online').action(
    async (quarter: string, options: ServerOptions) => (await import('./archives.js')).restore(quarter, options),
  );

  const keys = program.command('keys').description('manage the encryption keys');
  serverCommand(keys, 'list', 'list the keys, without their secrets').action(async (options: ServerOptions) =>
    (await import('./keys.js')).list(options),
  );
  serverCommand(keys, 'rotate', 're-encrypt all stored data with a new key')
    .addHelpText('after', ROTATION)
    .action(async (options: ServerOptions) => (await import('./keys.js')).rotate(options));
}
