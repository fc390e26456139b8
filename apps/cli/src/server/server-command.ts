import type { Command } from 'commander';

/** A command on the server's stores. Its action loads its code when called, so that other commands start at once. */
export function serverCommand(parent: Command, usage: string, description: string): Command {
  return parent
    .command(usage)
    .description(description)
    .option('--data <dir>', 'the folder of the embedded database, the files and the keys (default: cler-data)');
}
