import type { Command } from 'commander';
import type { DebtsOptions } from './debts';
import type { PremiumsOptions } from './premiums';

const PREMIUMS_HELP = `
Files are taken in name order, so name a replacement to follow what it replaces. Rejected files are left out.
It writes payments.csv, a row for each period, office and enrollment code; balances.csv, a row for each enrollee
who is short or over; and transmissions.csv, a row for each file.

Examples:
  cler premiums sample/periods --reference sample/reference --out results
  cler premiums periods 01000001.xlsx --period-end 2026-11-28 --reference reference --out results`;

const DEBTS_HELP = `
The events are billed, collected, paid, hardship-pending, hardship-approved, hardship-denied, override,
separated and write-off. It prints CSV with a row for each debt.

Example:
  cler debts debts.csv --as-of 2026-12-01`;

export function addPremiumCommands(program: Command): void {
  program
    .command('premiums')
    .description('total pay-period files, and find who is short or over')
    .argument('<path...>', "offices' pay-period files, and folders of them")
    .requiredOption('--reference <dir>', 'the folder of offices, carriers and rates')
    .requiredOption('--out <dir>', 'the folder for the results')
    .option('--period-end <date>', 'the last day of the pay period of any roster or 834 among them')
    .addHelpText('after', PREMIUMS_HELP)
    .action(async (paths: string[], options: PremiumsOptions) =>
      (await import('./premiums.js')).premiums(paths, options),
    );

  program
    .command('debts')
    .description('say where premium debts stand on a day')
    .argument('<file>', 'CSV or xlsx, with the columns debt, date, event, amount and deduction')
    .requiredOption('--as-of <date>', 'the day, as in 2026-12-01; later events do not count')
    .addHelpText('after', DEBTS_HELP)
    .action(async (file: string, options: DebtsOptions) => (await import('./debts.js')).debts(file, options));
}
