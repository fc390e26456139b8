#!/usr/bin/env node
import { Refusal } from '@cler/fehb';
import { Command, CommanderError } from 'commander';
import { addFileCommands } from './files/commands';
import { addServerCommands } from './server/commands';

const EXIT_WRONG_CALL = 2;
const EXIT_FAULT = 3;

const program = new Command('cler')
  .description('Reconciles FEHB enrollment between payroll offices and carriers.')
  .showHelpAfterError('Add --help to see the options.')
  .addHelpText(
    'after',
    '\nExit codes: 0 done; 1 a file was rejected; 2 the call or the reference data is wrong; 3 a fault.',
  )
  .exitOverride();
addFileCommands(program);
addServerCommands(program);

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_WRONG_CALL;
  if (!(error instanceof Refusal)) {
    console.error(error);
    return EXIT_FAULT;
  }
  console.error(error.message);
  for (const { where, message } of error.problems) console.error(`  ${where}: ${message}`);
  return EXIT_WRONG_CALL;
}

program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitCodeFor(error);
});
