import type { Command } from 'commander';
import { addAccessCommands } from '../access/commands';
import { addReportCommands } from '../reports/commands';
import { addRetentionCommands } from '../retention/commands';
import { serverCommand } from './server-command';
import type { ServerOptions } from './settings';

const EXTERNAL_STORES = `
With no settings, CLER runs its own PostgreSQL in the data folder and writes mail there as .eml files.
DATABASE_URL, REDIS_URL and SMTP_URL pick external services; .env.example lists every setting.`;

export function addServerCommands(program: Command): void {
  program.commandsGroup('With a server:');

  program
    .command('demo')
    .description('serve four quarters of invented data, with a sign-in for each role')
    .option('--port <number>', 'the port to listen on (default: 3000, or else a free one)')
    .option('--data <dir>', 'a new folder in which to keep it (default: a temporary one)')
    .action(async (options: ServerOptions) => (await import('../demo/demo.js')).demo(options));

  serverCommand(program, 'serve', 'run the API, the pages and a worker')
    .option('--port <number>', 'the port to listen on (default: 3000)')
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option('--no-worker', 'leave the worker out')
    .addHelpText('after', EXTERNAL_STORES)
    .action(async (options: ServerOptions & { worker: boolean }) => (await import('./serve.js')).serve(options));

  serverCommand(program, 'worker', 'run a worker alone')
    .option('--health-file <path>', 'a file to touch every 10 seconds while the database can be reached')
    .addHelpText('after', EXTERNAL_STORES)
    .action(async (options: ServerOptions & { healthFile?: string }) => (await import('./worker.js')).work(options));

  const reference = program.command('reference').description('manage reference data');
  serverCommand(reference, 'import <dir>', 'load or update offices, carriers, staff addresses and rates')
    .option(
      '--plan-year <year>',
      "the year from which the carriers' plan codes hold (default: that of the folder's latest rates, or else of the current quarter)",
    )
    .option('--replace-layouts', 'also replace the layouts that were saved in the pages')
    .addHelpText(
      'after',
      '\nWhat the folder does not mention stays as it is. If any row is wrong, nothing is imported.',
    )
    .action(async (dir: string, options: ServerOptions) =>
      (await import('./import-reference.js')).importReference(dir, options),
    );

  addAccessCommands(program);
  addReportCommands(program);

  program
    .command('openapi')
    .description('print the OpenAPI document')
    .action(async () => (await import('./print-openapi.js')).printOpenApi());

  addRetentionCommands(program);
}
