import { Option, type Command } from 'commander';
import type { AdvanceOptions, MissingPayOptions, NspsOptions } from './answers';

// Loaded when one of them runs, so that no other command waits for them.
const files = (): Promise<typeof import('./files.js')> => import('./files.js');
const answers = (): Promise<typeof import('./answers.js')> => import('./answers.js');

const CHECK_HELP = '\nIt prints CSV with a row for each problem, and exits with 1 if there is any.';

const ADVANCE_HELP = `
The first line is the amount. With a flag that rules an advance out, it is 0.00 and the exit code is 1.

Example:
  cler payroll advance --hourly-rate 25.00`;

const NSPS_HELP = `
NSPS has ended: this is for corrections of old actions. Amounts are dollars a year, and the caps those of the action's year.

Example:
  cler payroll nsps --schedule YA --band 3 --rate 125000 --supplement 30.33 --ex-iv 145400`;

function addFesiCommands(fesi: Command): void {
  fesi
    .command('check')
    .description('check documents of the ten types, mixed freely')
    .argument('<file>', 'FESI documents')
    .addHelpText('after', CHECK_HELP)
    .action(async (file: string) => (await files()).checkFesi(file));
  fesi
    .command('to-csv')
    .description('print documents as a table, unchecked and with whole SSNs')
    .argument('<file>', 'FESI documents')
    .action(async (file: string) => (await files()).fesiToCsv(file));
  fesi
    .command('from-csv')
    .description('print such a table as documents, at full length')
    .argument('<file>', 'CSV or xlsx, with the headings that to-csv prints')
    .action(async (file: string) => (await files()).fesiFromCsv(file));
}

function addFurloughCommands(furlough: Command): void {
  furlough
    .command('check')
    .description('check an upload of furlough indicators')
    .argument('<file>', 'the pipe-delimited upload')
    .option('--dates', 'it is an upload of non-continuous furlough dates')
    .addHelpText('after', CHECK_HELP)
    .action(async (file: string, options: { dates?: boolean }) => (await files()).checkFurlough(file, options));
  furlough
    .command('timeline')
    .description("print a shutdown furlough's steps and their days")
    .requiredOption('--lapse <date>', 'the day at whose end appropriations lapse, as in 2026-09-30')
    .action(async (options: { lapse: string }) => (await answers()).timeline(options));
}

export function addPayrollCommands(program: Command): void {
  const payroll = program.command('payroll').description('tools for the payroll systems of NFC and DoD');
  addFesiCommands(payroll.command('fesi').description("NFC's front-end documents"));
  addFurloughCommands(payroll.command('furlough').description("DCPDS's furlough uploads and timeline"));

  payroll
    .command('advance')
    .description('work out a salary advance (Quick Service Request)')
    .requiredOption('--hourly-rate <dollars>', 'the base rate')
    .option('--hours <hours>', 'the hours of the pay period (default: 80)')
    .option('--terminated', 'the employee has been terminated')
    .option('--already-paid', 'the pay period has been paid')
    .option('--paid-since', 'a later pay period has been paid')
    .option('--too-old', 'it is more than three pay periods back')
    .option('--already-advanced', 'the pay period has had an advance')
    .addHelpText('after', ADVANCE_HELP)
    .action(async (options: AdvanceOptions) => (await answers()).advance(options));

  payroll
    .command('missing-pay')
    .description('say whether to recertify a payment or ask for an advance, and from which day')
    .addOption(
      new Option('--issued <how>', 'the payment that was issued')
        .choices(['none', 'check', 'eft'])
        .makeOptionMandatory(),
    )
    .option('--wrong-address', 'the check went to a wrong address')
    .option('--pay-day <date>', 'the official pay day (a Thursday), or the Monday of the deposit')
    .action(async (options: MissingPayOptions) => (await answers()).missingPay(options));

  payroll
    .command('timecard')
    .description('say what TIME edit codes mean, and who must act')
    .argument('<code...>', 'edit codes, as in 137')
    .action(async (codes: string[]) => (await answers()).timecard(codes));

  payroll
    .command('nsps')
    .description('work out adjusted basic pay under NSPS, with its caps')
    .requiredOption('--schedule <code>', 'the pay schedule, YA to YN')
    .requiredOption('--band <number>', 'the pay band, 1 to 4')
    .requiredOption('--rate <dollars>', 'basic pay')
    .option('--supplement <percent>', 'the local market supplement (default: 0)')
    .option('--ex-iv <dollars>', 'level IV of the Executive Schedule')
    .option('--va-max <dollars>', "the top of VA's pay table, which caps YG, and YJ band 4")
    .option('--other-pay <dollars>', 'what total salary adds to adjusted basic pay')
    .option('--ex-i <dollars>', 'level I of the Executive Schedule, which caps total salary')
    .option('--president <dollars>', "the President's salary, which caps that of a physician or dentist")
    .option('--occupation <code>', 'the occupational code; 0602 is a physician, and 0680 a dentist')
    .addHelpText('after', NSPS_HELP)
    .action(async (options: NspsOptions) => (await answers()).nsps(options));
}
