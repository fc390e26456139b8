import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXTRACT, EXTRACT_LAYOUT, interchange, subscriber } from '../../../../libs/rules/formats/src/files.fixture';
import { CASES, readCsv, REFERENCE, rowsAs, scratchFolder } from './commands.fixture';

const scratch = scratchFolder();
const MAIN = require.resolve('#dist/apps/cli/src/main');
const EDITS = join(CASES, 'match-edits/files');

const cler = (...args: string[]) => spawnSync(process.execPath, [MAIN, ...args], { cwd: scratch, encoding: 'utf8' });
const reconcile = (...args: string[]) =>
  cler('reconcile', '--quarter', '2026Q4', '--reference', REFERENCE, '--out', 'out', ...args);

describe('check', () => {
  it('lists the records in error of an accepted file', () => {
    const { status, stdout, stderr } = cler('check', join(EDITS, 'office1.txt'), '--reference', REFERENCE);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toContain('office1.txt: accepted');
    expect(stdout).toContain('103  Line 4, enrollment code: Enrollment code ZZ9 is not in the 2026 rates.');
  });

  it('exits with 1 on a rejected file, and answers in JSON', () => {
    const { status, stdout } = cler(
      'check',
      join(CASES, 'file-bad-date/files/sent.txt'),
      '--reference',
      REFERENCE,
      '--json',
    );
    expect([status, JSON.parse(stdout)]).toMatchObject([1, { status: 'rejected', codes: [301], records: 2 }]);
  });
});

describe('convert', () => {
  const convert = (ssn: string, from = '01000001') => {
    writeFileSync(join(scratch, 'roster.csv'), `SSN,Last name,Plan,Premium\n${ssn},Lee,A11,$400.00\n`);
    return cler('convert', 'roster.csv', '--from', from, '--quarter', '2026Q4', '--reference', REFERENCE);
  };

  it('prints a file that check accepts', () => {
    writeFileSync(join(scratch, 'converted.txt'), convert('321-54-9876').stdout);
    const answer = JSON.parse(cler('check', 'converted.txt', '--reference', REFERENCE, '--json').stdout);
    expect(answer).toMatchObject({ status: 'accepted', records: 1 });
  });

  it('exits with 1 on a roster that it refuses, and with 2 on an unknown sender', () => {
    expect(convert('3.22E+08')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('row 2, column SSN'),
    });
    expect(convert('321549876', '09999999')).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('files as submitters have them', () => {
  const members = (...people: [lastName: string, ssn: string, office: string][]) =>
    interchange(
      people.flatMap(([lastName, ssn, office]) =>
        subscriber(lastName).map((segment) => segment.replace('010231227', ssn).replace('01000001', office)),
      ),
    ).replace('BE*ALDERHEALTH', 'BE*ALDER01');

  it('reconciles an 834, an extract and a roster', () => {
    cpSync(REFERENCE, join(scratch, 'own'), { recursive: true });
    const files = {
      'own/layouts/01000001.json': JSON.stringify(EXTRACT_LAYOUT),
      'mixed/extract.dat': EXTRACT.join('\n'),
      'mixed/02000002 December.csv':
        'SSN,Last name,First name,Enrollment code,Amount\n321549876,SAMPLE,AVERY,A11,400\n',
      'mixed/members.834': members(
        ['MUÑOZ', '010231227', '01000001'],
        ['TRLICA', '010232464', '01000001'],
        ['SAMPLE', '321549876', '02000002'],
      ),
    };
    for (const folder of ['own/layouts', 'mixed']) mkdirSync(join(scratch, folder), { recursive: true });
    for (const [name, content] of Object.entries(files)) writeFileSync(join(scratch, name), content);
    expect(reconcile('mixed', '--reference', 'own', '--all').status).toBe(0);
    const ofCarrier = readCsv(scratch, 'out/findings.csv').filter(({ side }) => side === 'carrier');
    expect(rowsAs(ofCarrier, ['line', 'other_file', 'other_line'])).toEqual([
      '2|extract.dat|2',
      '3|extract.dat|3',
      '4|02000002 December.csv|2',
    ]);
  });

  it('converts an 834 as the flags say, and prints nothing of a file of changes', () => {
    const convert = (content: string, ...flags: string[]) => {
      writeFileSync(join(scratch, 'members.834'), content);
      return cler('convert', 'members.834', '--reference', REFERENCE, ...flags);
    };
    const full = members(['SAMPLE', '010231227', '01000001']);
    expect(convert(full).stdout).toMatch(/^HCALDER01 2026120120264R.*\nD.*\nFCALDER01 2026120120264R000000001/);
    expect(
      convert(full, '--from', 'BIRCH01', '--as-of', '2025-01-11', '--quarter', '2024Q4', '--processing-code', 'A')
        .stdout,
    ).toMatch(/^HCBIRCH01 2025011120244A.*\nFCBIRCH01 2025011120244A000000000/);
    expect(convert(full.replace('****4~', '****2~'))).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('410'),
    });
  });
});

describe('reconcile', () => {
  it('masks SSNs unless asked not to', () => {
    const findings = (...flags: string[]) =>
      reconcile(EDITS, ...flags).stdout + readFileSync(join(scratch, 'out/findings.csv'), 'utf8');
    expect(findings()).not.toMatch(/\d{9}/);
    expect(findings('--show-ssns')).toContain('010231227');
    expect(readdirSync(join(scratch, 'out'))).toEqual(['findings.csv', 'transmissions.csv']);
  });

  it('loads nothing from the same bytes sent again, unless they have been replaced', () => {
    mkdirSync(join(scratch, 'again'));
    ['1', '1', '2', '3', '3', '1'].forEach((original, index) =>
      copyFileSync(
        join(CASES, `file-resubmissions/files/office1-${original}.txt`),
        join(scratch, `again/${index}.txt`),
      ),
    );
    reconcile('again');
    const statuses = readCsv(scratch, 'out/transmissions.csv').map(({ status }) => status);
    expect(statuses).toEqual(['superseded', 'superseded', 'accepted', 'accepted', 'accepted', 'rejected']);
    expect(readCsv(scratch, 'out/findings.csv').map(({ file }) => file)).toEqual(['2.txt', '3.txt']);
  });

  it('finds exactly the faults and causes planted in a sample that is large enough for threads', () => {
    expect(cler('sample', '--enrollees', '100000', '--seed', '7', '--out', 'sample').status).toBe(0);
    expect(reconcile('sample/files', '--reference', 'sample/reference', '--actions', 'sample/actions.csv').status).toBe(
      0,
    );
    const [planted, found] = [readCsv(scratch, 'sample/planted.csv'), readCsv(scratch, 'out/findings.csv')];
    const columns = ['file', 'line', 'status', 'codes', 'rule', 'cause'];
    expect(rowsAs(found, columns)).toEqual(rowsAs(planted, columns));
    expect(new Set(found.map(({ cause }) => cause).filter(Boolean)).size).toBe(15);

    const enrollees = new Map(planted.map(({ file, line, enrollee }) => [`${file}:${line}`, enrollee]));
    const absent = found.filter(({ codes }) => /16[03]/.test(codes));
    const suggested = absent.filter((row) => row.suggested_line);
    const wrong = suggested.filter(
      (row) =>
        enrollees.get(`${row.file}:${row.line}`) !== enrollees.get(`${row.suggested_file}:${row.suggested_line}`),
    );
    expect(suggested.length).toBeGreaterThan(400);
    expect(wrong.length / (absent.length - suggested.length)).toBeLessThan(0.01);
  });
});

it.each([
  ['no such file', () => cler('check', 'nowhere.txt', '--reference', REFERENCE)],
  ['it is a folder', () => cler('check', EDITS, '--reference', REFERENCE)],
  ['no such file', () => reconcile('nowhere')],
  ['no quarter', () => reconcile(EDITS, '--quarter', '2026-4')],
  ['no rates for 2027', () => reconcile(EDITS, '--quarter', '2027Q1')],
  ['Cannot write', () => reconcile(EDITS, '--out', join(MAIN, 'out'))],
  ['whole number', () => cler('sample', '--enrollees', 'many', '--seed', '1', '--out', 'none')],
])('exits with 2 on a wrong call: %s (%#)', (words, call) => {
  expect(call()).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
});
