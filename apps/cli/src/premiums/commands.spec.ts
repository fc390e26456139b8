import { parse } from 'csv-parse/sync';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BLANK_RECORD } from '@cler/fehb';
import { writeEnrollmentFile, type FileHeading } from '@cler/layouts';
import { interchange, subscriber } from '../../../../libs/rules/formats/src/files.fixture';
import { readCsv, REFERENCE, rowsAs, scratchFolder } from '../files/commands.fixture';

const scratch = scratchFolder();
const MAIN = require.resolve('#dist/apps/cli/src/main');
const OFFICE = '01000001';
const SSNS: Record<string, string> = { STEADY: '378496691', SKIPPED: '515034611', '=OVER': '229100451' };

const cler = (...args: string[]) => spawnSync(process.execPath, [MAIN, ...args], { cwd: scratch, encoding: 'utf8' });

function period(end: string, dollars: Record<string, number>, heading: Partial<FileHeading> = {}): string {
  const records = Object.entries(dollars).map(([lastName, amount]) => ({
    ...{ ...BLANK_RECORD, payrollOffice: OFFICE, ssn: SSNS[lastName]!, firstName: 'AVERY', lastName },
    ...{ enrollmentCode: 'A11', amount: 100 * amount, agency: 'AG90', poi: '1001' },
  }));
  const usual = { side: 'payroll', submitter: OFFICE, quarter: '2026Q4', processingCode: 'I' } as const;
  return [...writeEnrollmentFile({ ...usual, asOfDate: end, isPayPeriod: true, ...heading }, records)].join('');
}

function premiums(files: Record<string, string>, ...flags: string[]) {
  const dir = mkdtempSync(join(scratch, 'periods-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(dir, name), text);
  const out = join(dir, '.out');
  const ran = cler('premiums', dir, '--reference', REFERENCE, '--out', out, ...flags);
  return { ...ran, out, rowsOf: (name: string) => readFileSync(join(out, name), 'utf8').split('\n').slice(1, -1) };
}

const EARLIER = {
  'a.txt': period('2026-10-31', { STEADY: 400, SKIPPED: 400 }),
  'b.txt': period('2026-11-14', { STEADY: 400, '=OVER': 410 }),
};

describe('premiums', () => {
  it('writes payments and balances, takes a roster as its period, and leaves no scan behind', () => {
    const roster = 'SSN,Last name,First name,Plan,Premium\n515-03-4611,Married,Avery,A11,$400.00\n';
    const files = { ...EARLIER, [`${OFFICE}.csv`]: roster };
    const { status, stdout, out, rowsOf } = premiums(files, '--period-end', '2026-11-28');
    expect(status).toBe(0);
    expect(stdout).toContain('1 enrollee is short, by $400.00 in all. 1 enrollee is over, by $10.00 in all.');
    expect(rowsOf('payments.csv')).toEqual([
      '2026-10-31,01000001,ALDER01,A11,2,800.00,769.23',
      '2026-11-14,01000001,ALDER01,A11,2,810.00,778.85',
      '2026-11-28,01000001,ALDER01,A11,1,400.00,384.62',
    ]);
    expect(rowsOf('balances.csv')).toEqual([
      '01000001,Married,Avery,1200.00,800.00,400.00,1,01000001.csv,2',
      "01000001,'=OVER,AVERY,400.00,410.00,-10.00,0,b.txt,3",
    ]);
    expect(readdirSync(out).sort()).toEqual(['balances.csv', 'payments.csv', 'transmissions.csv']);
  });

  it('counts a file that was sent twice once, adds an additional one, and lets a replacement replace', () => {
    const { status, rowsOf } = premiums({
      ...EARLIER,
      'c.txt': EARLIER['a.txt'],
      'd.txt': period('2026-10-31', { '=OVER': 400 }, { processingCode: 'A' }),
      'e.txt': period('2026-11-14', { STEADY: 400 }, { processingCode: 'R' }),
    });
    expect([status, rowsOf('balances.csv')]).toEqual([0, []]);
    expect(rowsOf('payments.csv').map((row) => row.split(',')[5])).toEqual(['1200.00', '400.00']);
  });

  it("takes no gap from a rejected file, leaves a quarter's out, and exits with 1", () => {
    const { status, stdout, stderr, rowsOf } = premiums({
      'a.txt': EARLIER['a.txt'],
      'b.txt': EARLIER['b.txt'].replace(/F.*\n$/, ''),
      'c.txt': period('2026-11-28', { SKIPPED: 400 }),
      'quarter.txt': period('2026-12-01', { STEADY: 1 }, { isPayPeriod: false }),
      [`roster ${OFFICE}.csv`]: 'SSN,Last name,Plan,Premium\n515034611,Lee,A11,400\n',
    });
    expect([status, rowsOf('balances.csv')]).toEqual([1, []]);
    expect(stdout).toContain('2 pay periods of 1 payroll office, 4 files: 2 accepted, 2 rejected.');
    expect(stdout).toContain('--period-end');
    expect(stderr).toContain("quarter.txt is left out: it is a quarter's file.");
  });

  it('takes an 834 only with --period-end', () => {
    const member = subscriber('SAMPLE', ['HD*030**HLT*A11', 'AMT*P3*400']);
    const files = { 'sent.834': interchange(member).replaceAll('ALDERHEALTH*', `${OFFICE}*`) };
    expect(premiums(files)).toMatchObject({ status: 2, stderr: expect.stringContaining('needs --period-end') });
    expect(premiums(files, '--period-end', '2026-11-28').rowsOf('payments.csv')).toEqual([
      '2026-11-28,01000001,ALDER01,A11,1,400.00,384.62',
    ]);
  });

  it('finds exactly the gaps that a sample plants, also early in a year and over an earlier sample', () => {
    expect(cler('sample', ...'--enrollees 10 --seed 1 --out s'.split(' ')).status).toBe(0);
    expect(cler('sample', ...'--enrollees 3000 --seed 3 --quarter 2027Q1 --periods 5 --out s'.split(' ')).status).toBe(
      0,
    );
    expect(cler('premiums', 's/periods', '--reference', 's/reference', '--out', 's/out').status).toBe(0);
    const planted = readCsv(scratch, 's/planted-balances.csv');
    const columns = ['office', 'last_name', 'first_name', 'balance', 'periods_missed'];
    const owing = planted.filter(({ balance }) => balance !== '0.00');
    expect(new Set(planted.map(({ gap }) => gap)).size).toBe(5);
    expect(rowsAs(readCsv(scratch, 's/out/balances.csv'), columns)).toEqual(rowsAs(owing, columns));
  });
});

describe('reconcile, with pay-period files among the others', () => {
  const carriers = (asOfDate: string, quarter: string) =>
    period(asOfDate, { STEADY: 0, SKIPPED: 0 }, { side: 'carrier', submitter: 'ALDER01', quarter, isPayPeriod: false });

  function findingWith(periods: string[], ...flags: string[]) {
    const dir = mkdtempSync(join(scratch, 'quarter-'));
    const files = [carriers('2026-12-01', '2026Q4'), period('2026-12-01', { STEADY: 400 }, { isPayPeriod: false })];
    [...files, ...periods].forEach((text, at) => writeFileSync(join(dir, `${at}.txt`), text));
    expect(cler('reconcile', dir, '--quarter', '2026Q4', '--reference', REFERENCE, '--out', 'q', ...flags).status).toBe(
      0,
    );
    const [finding, ...others] = readCsv(scratch, 'q/findings.csv');
    expect([finding!.codes, others]).toEqual(['160', []]);
    return finding!;
  }

  const paid = period('2026-12-12', { SKIPPED: 400 });

  it('gives paid-next-period for a later period in force, and no other', () => {
    writeFileSync(join(scratch, 'q3.txt'), carriers('2026-09-01', '2026Q3'));
    const causeWith = (...periods: string[]) => findingWith(periods, '--previous', 'q3.txt');
    expect(causeWith(paid)).toMatchObject({
      cause: 'paid-next-period',
      proposed_reason: '560',
      proposed_action: '640',
    });
    const replacement = period('2026-12-12', { STEADY: 400 }, { processingCode: 'R' });
    expect(causeWith(EARLIER['a.txt'], paid, replacement).cause).toBe('');
  });

  it('proposes no termination of someone whom a later period pays for', () => {
    writeFileSync(
      join(scratch, 'actions.csv'),
      `payroll_office,ssn,noa,effective_date\n${OFFICE},${SSNS.SKIPPED},317,2026-10-03\n`,
    );
    expect(findingWith([], '--actions', 'actions.csv')).toMatchObject({ cause: 'separated', proposed_action: '610' });
    expect(findingWith([paid], '--actions', 'actions.csv')).toMatchObject({
      ...{ cause: 'separated', proposed_action: '' },
      cause_evidence: expect.stringContaining('in the pay period ending December 12, 2026'),
    });
  });
});

describe('debts', () => {
  const debts = (row: string) => {
    writeFileSync(join(scratch, 'debts.csv'), `debt,date,event,amount,deduction\nd1,2026-10-01,billed,600,150\n${row}`);
    return cler('debts', 'debts.csv', '--as-of', '2026-12-01');
  };

  it('prints where each debt stands', () => {
    expect(parse(debts('d1,2026-10-31,collected,20.5,').stdout, { columns: true })).toEqual([
      { debt: 'd1', state: 'delinquent', balance: '579.50', delinquent_since: '2026-12-01', delinquent_count: '1' },
    ]);
  });

  it('exits with 2 on a forbidden event, names its row, and prints nothing', () => {
    expect(debts('d1,2026-10-31,write-off,,')).toMatchObject({
      ...{ status: 2, stdout: '' },
      stderr: expect.stringContaining("debts.csv, row 3, column event: Only a separated debtor's"),
    });
  });
});
