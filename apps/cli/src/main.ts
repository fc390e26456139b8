#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Refusal } from '@cler/fehb';
import { Command, CommanderError } from 'commander';
import { EXIT } from './exit-codes';
import { addFileCommands } from './files/commands';
import { addPayrollCommands } from './payroll/commands';
import { addPremiumCommands } from './premiums/commands';
import { printRefusal } from './print-refusal';
import { addServerCommands } from './server/commands';

const { version } = JSON.parse(readFileSync(require.resolve('#package'), 'utf8')) as { version: string };

const program = new Command('cler')
  .description('Reconciles FEHB enrollment between payroll offices and carriers.')
  .version(version)
  .showHelpAfterError('Add --help to see the options.')
  .addHelpText(
    'after',
    '\nExit codes: 0 done; 1 a file was rejected; 2 the call or the reference data is wrong; 3 a fault.',
  )
  .exitOverride();
addFileCommands(program);
addPremiumCommands(program);
addPayrollCommands(program);
addServerCommands(program);

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.wrongCall;
  if (!(error instanceof Refusal)) {
    console.error(error);
    return EXIT.fault;
  }
  printRefusal(error);
  return EXIT.wrongCall;
}

program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitCodeFor(error);
});
