import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../files/commands.fixture';

const scratch = scratchFolder();
const MAIN = require.resolve('#dist/apps/cli/src/main');
const payroll = (args: string) =>
  spawnSync(process.execPath, [MAIN, 'payroll', ...args.split(' ')], { cwd: scratch, encoding: 'utf8' });

const LEAVE = `${'1609010016601219440123 28'.padEnd(55)}CLERKABAG`.padEnd(141);
const BATCH = `${`${LEAVE}2026     003225104004006175007050001000008000002000-00200`.padEnd(3450)}\n`;

beforeAll(() => {
  writeFileSync(join(scratch, 'batch.txt'), BATCH);
  writeFileSync(join(scratch, 'upload.txt'), '1234567890|10001|F|||||\n');
});

it.each<[args: string, status: number, stdout: RegExp]>([
  ['fesi check batch.txt', 1, /^line,start,field,problem\n1,24,PAY-PERIOD-NUMBER,.*from 01 to 27\."\n$/],
  ['furlough check upload.txt', 0, /^line,problem\n$/],
  ['furlough check upload.txt --dates', 1, /^line,problem\n1,/],
  ['furlough timeline --lapse 9/30/2026', 0, /Thursday, October 1, 2026[^]*A1 +by 2026-09-28/],
  ['advance --hourly-rate 25.00 --hours 40', 0, /^700\.00\n[^]*terminated/],
  ['advance --hourly-rate 25.00 --paid-since', 1, /^0\.00\n.*a later pay period/],
  ['missing-pay --issued check --wrong-address', 0, /^Recertify at once/],
  ['timecard 163 108 999', 2, /^163 {2}No Check Mailing Address\n.*\n108 {2}Reserved/],
  ['nsps --schedule ya --band 03 --rate 125,000 --supplement 30.33% --ex-iv 145400', 0, /^152670\.00\n/],
])('answers %s', (args, status, stdout) => {
  expect(payroll(args)).toMatchObject({ status, stdout: expect.stringMatching(stdout) });
});

it.each([
  ['fesi check nothing.txt', 'no such file'],
  ['advance --hourly-rate -5', '--hourly-rate: It must be at least $0.01'],
  ['missing-pay --issued eft --pay-day 2026-12-19', 'Saturday, December 19, 2026 is no pay day'],
])('refuses %s', (args, message) => {
  expect(payroll(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

it('turns documents into a table and back, with signed hours as they are', () => {
  const { stdout: table } = payroll('fesi to-csv batch.txt');
  expect(table).toContain(',-00200,');
  writeFileSync(join(scratch, 'batch.csv'), table);
  expect(payroll('fesi from-csv batch.csv').stdout).toBe(BATCH);
});
