import type { Command } from 'commander';
import type { CheckOptions } from './check';
import type { ConvertOptions } from './convert';
import type { ReconcileOptions } from './reconcile';
import type { SampleCommandOptions } from './sample';

const REFERENCE = ['--reference <dir>', 'the folder of offices, carriers and rates'] as const;

const PERIOD_END = ['--period-end <date>', 'the last day of its pay period, for a pay-period file'] as const;

const FORMATS = "an enrollment file, an X12 834, a roster (CSV or xlsx) or a file in its sender's own layout";

const CHECK_HELP = `
The file may be in UTF-8, UTF-16, Windows-1252 or EBCDIC, and may be packed with gzip or zip.
It is validated by itself and without the clock, so it is never late or a second initial file.
--from and --quarter are needed where the file does not say, as a roster does not. Where it does, they must agree.
It also takes a table of family members.

Examples:
  cler check P-10000001.txt --reference reference
  cler check roster.xlsx --from 12400001 --quarter 2026Q4 --reference reference`;

const CONVERT_HELP = `
The flags override what the file says. A roster says nothing, so it needs --from and --quarter.

Examples:
  cler convert roster.xlsx --from 12400001 --quarter 2026Q4 --reference reference > P-12400001.txt
  cler convert members.834 --reference reference > C-ALDER01.txt`;

const RECONCILE_HELP = `
Files are taken in name order, so name a replacement to follow what it replaces. Rejected files are left out.
They may be of any format that check takes. One that does not name its sender needs the sender's id in its name.
It writes transmissions.csv, a row for each file, and findings.csv, a row for each record that is not matched.
With --family, or an 834 that lists members, it writes family.csv, a row for each member who has a code.

Examples:
  cler reconcile sample/files --quarter 2026Q4 --reference sample/reference --out results
  cler reconcile q4 --quarter 2026Q4 --reference reference --out results --previous q3 --actions actions.xlsx`;

const SAMPLE_HELP = `
It writes reference/, files/, the personnel actions behind the faults (actions.csv), and the findings
to expect, with their true causes (planted.csv). One seed and size give quarters that follow from
each other, so one quarter's files can be the next one's --previous.
Pay-period files are in periods/, and the gaps in them in planted-balances.csv.
Family members are in family/, and their codes in planted-family.csv.

Example:
  cler sample --enrollees 100000 --seed 1 --out sample`;

const repeated = (path: string, earlier: string[] = []): string[] => [...earlier, path];

export function addFileCommands(program: Command): void {
  program.commandsGroup('Without a server:');

  program
    .command('check')
    .description('say what an upload of a file would answer')
    .argument('<file>', FORMATS)
    .requiredOption(...REFERENCE)
    .option('--from <id>', 'the payroll office or carrier that sends it')
    .option('--quarter <quarter>', 'the quarter, as in 2026Q4')
    .option(...PERIOD_END)
    .option('--json', 'print the answer as JSON')
    .addHelpText('after', CHECK_HELP)
    .action(async (file: string, options: CheckOptions) => (await import('./check.js')).check(file, options));

  program
    .command('convert')
    .summary('print a roster, an 834 or an extract as an enrollment file')
    .description('Prints a file as a standard enrollment file. Standard error says how it was understood.')
    .argument('<file>', FORMATS)
    .option('--from <id>', 'the payroll office or carrier that sends it')
    .option('--quarter <quarter>', 'the quarter, as in 2026Q4')
    .requiredOption(...REFERENCE)
    .option(
      '--processing-code <code>',
      'I initial, A additional, R replaces all earlier files (default: I; for an 834, R)',
    )
    .option('--as-of <date>', "the as-of date, as in 2026-12-01 (default: the file's, or the quarter's first day)")
    .option(...PERIOD_END)
    .addHelpText('after', CONVERT_HELP)
    .action(async (file: string, options: ConvertOptions) => (await import('./convert.js')).convert(file, options));

  program
    .command('reconcile')
    .description("edit, pair and compare a quarter's enrollment files")
    .argument('<path...>', "submitters' files, and folders of them")
    .requiredOption('--quarter <quarter>', 'the quarter, as in 2026Q4')
    .requiredOption(...REFERENCE)
    .requiredOption('--out <dir>', 'the folder for the results')
    .option('--all', 'list matched records too')
    .option('--actions <file>', 'personnel actions (CSV or xlsx), to give causes and proposed responses')
    .option(
      '--previous <path>',
      'a file or folder of the quarter before, to give the causes that it shows; it may be repeated',
      repeated,
    )
    .option(
      '--family <path>',
      'a table of family members (CSV or xlsx), or a folder of them; it may be repeated',
      repeated,
    )
    .option('--show-ssns', 'write whole SSNs instead of their last four digits')
    .addHelpText('after', RECONCILE_HELP)
    .action(async (paths: string[], options: ReconcileOptions) =>
      (await import('./reconcile.js')).reconcileFiles(paths, options),
    );

  program
    .command('sample')
    .description('write a synthetic quarter with known faults')
    .requiredOption('--enrollees <number>', 'how many people it holds')
    .requiredOption('--seed <seed>', 'any number or word; the same one gives the same sample')
    .requiredOption('--out <dir>', 'the folder to write')
    .option('--quarter <quarter>', 'the quarter (default: 2026Q4)')
    .option('--rates <file>', "OPM's rates file, to use its plans instead of invented ones")
    .option('--periods <number>', 'how many pay periods it has (default: 4, and none above 100,000 enrollees)')
    .addHelpText('after', SAMPLE_HELP)
    .action(async (options: SampleCommandOptions) => (await import('./sample.js')).sample(options));
}
