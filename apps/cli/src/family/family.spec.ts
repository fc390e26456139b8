import { FAMILY_CODES } from '@cler/eligibility';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHILD, interchange, subscriber } from '../../../../libs/rules/formats/src/files.fixture';
import { readCsv, REFERENCE, rowsAs, scratchFolder } from '../files/commands.fixture';

const scratch = scratchFolder();
const MAIN = require.resolve('#dist/apps/cli/src/main');
const COLUMNS = ['carrier', 'file', 'line', 'first_name', 'last_name', 'codes'];
const TABLE = 'sample/family/F-CAR0001.csv';

const cler = (...args: string[]) => spawnSync(process.execPath, [MAIN, ...args], { cwd: scratch, encoding: 'utf8' });
const reconcile = (out: string, ...more: string[]) =>
  cler('reconcile', 'sample/files', ...more, '--quarter', '2026Q4', '--reference', 'sample/reference', '--out', out);
const textOf = (path: string) => readFileSync(join(scratch, path), 'utf8');

beforeAll(() => cler('sample', '--enrollees', '3000', '--seed', '1', '--out', 'sample'));

describe('reconcile', () => {
  it("finds what a sample plants, names who was not checked, and leaves the enrollees' findings alone", () => {
    const { status, stdout } = reconcile('out', '--family', 'sample/family');
    const [found, findings] = [readCsv(scratch, 'out/family.csv'), textOf('out/findings.csv')];
    expect(rowsAs(found, COLUMNS)).toEqual(rowsAs(readCsv(scratch, 'sample/planted-family.csv'), COLUMNS));
    expect(new Set(found.flatMap(({ codes }) => codes.split(' ')))).toEqual(new Set(Object.keys(FAMILY_CODES)));
    expect([status, stdout]).toEqual([0, expect.stringMatching(/Not checked \(sent no members\): CAR\d+\./)]);

    const again = reconcile('out', TABLE);
    expect(again.stderr).toContain(
      'F-CAR0001.csv is left out: it is a table of family members. Give it with --family.',
    );
    expect(again.stdout).toContain('Family members were not checked');
    expect([textOf('out/findings.csv'), existsSync(join(scratch, 'out/family.csv'))]).toEqual([findings, false]);
  });

  it('does not overwrite a table that has the name of its results', () => {
    mkdirSync(join(scratch, 'own'));
    cpSync(join(scratch, TABLE), join(scratch, 'own/family.csv'));
    const { status, stderr } = reconcile('own', '--family', 'own/family.csv');
    expect([status, stderr]).toEqual([2, expect.stringContaining('would overwrite')]);
    expect(textOf('own/family.csv')).toBe(textOf(TABLE));
  });

  it("needs no flag for an 834's members", () => {
    writeFileSync(
      join(scratch, 'a.834'),
      interchange([...subscriber(), ...CHILD]).replaceAll('ALDERHEALTH*', 'ALDER01*'),
    );
    cler('reconcile', 'a.834', '--quarter', '2026Q4', '--reference', REFERENCE, '--out', 'x12');
    expect(rowsAs(readCsv(scratch, 'x12/family.csv'), COLUMNS)).toEqual(['ALDER01|a.834|12|KIT|SAMPLE|182']);
  });
});

describe('check', () => {
  const check = (path: string, ...more: string[]) => cler('check', path, '--reference', 'sample/reference', ...more);

  it("counts a table's members", () => {
    const familyMembers = readCsv(scratch, TABLE).length;
    expect(JSON.parse(check(TABLE, '--json').stdout)).toMatchObject({ status: 'accepted', familyMembers });
  });

  it('rejects a table for a bad row, and names it', () => {
    writeFileSync(join(scratch, 'bad.csv'), textOf(TABLE).replace('\nCAR0001', '\nNOBODY'));
    const { status, stdout } = check('bad.csv');
    expect([status, stdout]).toEqual([1, expect.stringMatching(/rejected[^]*row 2.*No carrier has this id/)]);
  });
});
