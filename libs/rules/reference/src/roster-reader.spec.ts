import { Reference } from '@cler/fehb';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { blankRoster, rosterFields, RosterReader } from '.';
import type { RosterReaderOptions } from './roster-reader';
import { workbook, zip } from '../../tables/src/workbook.fixture';
import { readFolder } from './reference-folder.fixture';

const HEADINGS = ['SSN', 'Last Name', 'Enrollment Code', 'Amount'];
const QUILL = ['212-55-0101', 'Quill', 'A11', 400];
const MARSH = ['212-55-0202', 'Marsh', 'A11', 400];
const csv = (...rows: unknown[][]) => rows.join('\n');

let reference: Reference;
beforeAll(async () => (reference = new Reference((await readFolder()).data)));

function readerOf(file: string | Buffer, options: Partial<RosterReaderOptions> = {}) {
  const context = { side: 'payroll', submitterId: '01000001', planYear: 2026, reference } as const;
  return new RosterReader(() => Readable.from(Buffer.from(file)), 'r', { ...context, ...options });
}

async function read(file: string | Buffer, options?: Partial<RosterReaderOptions>) {
  const reader = readerOf(file, options);
  const rows = (await Readable.from(reader.batches()).toArray()).flat();
  const notices = reader.report.notices.map(({ where, message }) => `${where}: ${message}`).join('\n');
  return { rows, records: rows.map(({ record }) => record), notices };
}

async function expectBothPeople(file: string | Buffer, notice: RegExp) {
  const { records, notices } = await read(file);
  expect(records).toMatchObject([
    { ssn: '212550101', lastName: 'Quill', enrollmentCode: 'A11', amount: 40000 },
    { ssn: '212550202', lastName: 'Marsh', enrollmentCode: 'A11', amount: 40000 },
  ]);
  expect(notices).toMatch(notice);
}

describe('a second sheet', () => {
  it.each([
    ['without headings', [MARSH], 1],
    ['with a title and no headings', [['Roster, continued'], MARSH], 2],
    ['with the headings in another order', [HEADINGS.toReversed(), MARSH.toReversed()], 2],
  ])('%s is more of the list', async (_, rows, row) => {
    const file = workbook({ Page1: [HEADINGS, QUILL], Page2: rows });
    await expectBothPeople(file, /sheet "Page2": .*was read/);
    expect((await read(file)).rows[1]).toMatchObject({ sheet: 'Page2', row });
  });

  it.each([
    ['a hidden copy', { rows: [HEADINGS, QUILL], isHidden: true }],
    [
      'notes',
      [
        ['Sent by', 'Payroll'],
        ['Phone', '202-555-0100'],
      ],
    ],
    [
      'a summary',
      [
        ['Plan', 'Count', 'Total'],
        ['A11', 2, 800],
      ],
    ],
    ['a summary without headings', [['A11', 2, 800]]],
    ['nothing', []],
  ])('that holds %s is passed over by name', (_, other) =>
    expectBothPeople(workbook({ Other: other, List: [HEADINGS, QUILL, MARSH] }), /sheet "Other": .*passed over/),
  );

  it.each([
    ['Q3', [HEADINGS, [...QUILL.slice(0, 3), 380]]],
    ['Terminated', [HEADINGS, MARSH]],
    ['Shifted', [['East', ...MARSH]]],
    ['Fewer', [HEADINGS.slice(0, 2), MARSH.slice(0, 2)]],
  ])('%s, which may or may not be more of the list, is refused by name', async (name, rows) => {
    await expect(read(workbook({ List: [HEADINGS, QUILL], [name]: rows }))).rejects.toThrow(`sheet "${name}"`);
  });

  it('is named with its bad cell', async () => {
    const file = workbook({ Page1: [HEADINGS, QUILL], Page2: [[...MARSH.slice(0, 3), '4.0.0']] });
    await expect(read(file)).rejects.toMatchObject({ problems: [{ where: 'r, sheet "Page2", row 1, column Amount' }] });
  });
});

describe('a row', () => {
  it.each([
    ['East Total,,,,400', 'total'],
    ['East,,,,400', 'total'],
    [',Grand Total,,,400', 'total'],
    [',,East Subtotal,,400', 'total'],
    [',,,A11 Total,400', 'total'],
    [',25,Total for plan,,400', 'total'],
    ['East Count,1,,,', 'total'],
    ['West,,,,', 'no value'],
    [',West branch,,,', 'section'],
    ['BRANCH,ssn,LAST NAME,Enrollment Code,Amount', 'repeated'],
    ['Office 01000001', 'repeated'],
  ])('%s is left out by number', (line, word) =>
    expectBothPeople(
      csv(['Office 01000001'], ['Branch', ...HEADINGS], ['East', ...QUILL], [line], ['West', ...MARSH]),
      new RegExp(`row 4: .*${word}`),
    ),
  );

  it.each(['Total disability,,Lee,A11,400', ',212-55-0303,Total,,400', ',,Count,A11,400', ',,Sum,A11,400'])(
    '%s is a person',
    async (line) => expect((await read(csv(['Notes', ...HEADINGS], [line]))).records).toHaveLength(1),
  );

  it('with an SSN above the headings is refused', async () => {
    await expect(read(csv(QUILL, HEADINGS, MARSH))).rejects.toMatchObject({ problems: [{ where: 'r, row 1' }] });
  });

  it('that is hidden or struck through is read, with a notice', async () => {
    const cells = (values: unknown[], style = 0) =>
      values.map((value) => `<c s="${style}" t="str"><v>${value}</v></c>`).join('');
    const rows = `<row>${cells(HEADINGS)}</row><row hidden="1">${cells(QUILL)}</row><row>${cells(MARSH, 2)}</row>`;
    await expectBothPeople(workbook({ A: rows }), /row 2: A hidden.*row 3, column SSN: .*struck/s);
  });
});

describe('merged cells', () => {
  it('give their value to each row, whatever a covered cell holds', () =>
    expectBothPeople(
      workbook({ A: { rows: [HEADINGS, QUILL, ['212-55-0202', 'Marsh', 'OLD', 400]], merges: ['C2:C3'] } }),
      /row 3, column Enrollment Code: .*merged/,
    ));

  it('make one record of a person who takes two rows', () => {
    const rows = [[...HEADINGS, 'Address'], [...QUILL, '1 Elm St'], [null, null, null, null, 'Salem'], MARSH];
    return expectBothPeople(
      workbook({ A: { rows, merges: ['A2:A3', 'B2:B3', 'C2:C3', 'D2:D3'] } }),
      /row 3: .*left out/,
    );
  });

  it('tell two headings apart from the row above', async () => {
    const rows = [
      ['Enrollee', null, 'Annuitant'],
      ['Name', 'SSN', 'SSN'],
      ['Quill, Avery', '212-55-0101', '212-55-0202'],
    ];
    expect((await read(workbook({ A: { rows, merges: ['A1:B1'] } }))).records).toMatchObject([
      { lastName: 'Quill, Avery', ssn: '212550101', annuitantSsn: '212550202' },
    ]);
  });
});

it.each([
  ['headings in two rows', csv(['', 'Last', 'Enrollment', ''], ['SSN', 'Name', 'Code', 'Amount'], QUILL, MARSH)],
  ['notes under the headings', csv(HEADINGS, ['(9 digits)', '', '', '(dollars)'], QUILL, MARSH)],
  ['gzip', gzipSync(csv(HEADINGS, QUILL, MARSH))],
  ['zip', zip({ 'r.csv': Buffer.from(csv(HEADINGS, QUILL, MARSH)) })],
])('reads a CSV roster with %s', (_, file) => expectBothPeople(file, /every record names 01000001\.$/));

it.each([
  ['Marsh, Robin, MD', 'Marsh', 'Robin', '', 'Marsh, Robin'],
  ['Marsh, Robin, T', 'Marsh', 'Robin', 'T', 'Marsh, Robin, T'],
  ['Marsh, Robin T., M.D., Ph.D.', 'Marsh', 'Robin', 'T.', 'Marsh, Robin T.'],
  ['Marsh, DO, Robin', 'Marsh', 'Robin', '', 'Marsh, Robin'],
  ['Marsh MD, Robin RN', 'Marsh', 'Robin', '', 'Marsh, Robin'],
  ['Marsh, Jr., Robin', 'Marsh, Jr.', 'Robin', '', 'Marsh, Jr., Robin'],
  ['Marsh,Robin,III', 'Marsh', 'Robin', 'III', 'Marsh,Robin,III'],
  ['Do, Ma', 'Do', 'Ma', '', 'Do, Ma'],
  ['Abdur Rahman, Md', 'Abdur Rahman', 'Md', '', 'Abdur Rahman, Md'],
])('reads the name %s', async (name, lastName, firstName, middleName, whole) => {
  const file = `ssn,name\n212550101,"${name}"`;
  expect((await read(file, { side: 'carrier' })).records).toMatchObject([{ lastName, firstName, middleName }]);
  expect((await read(file)).records).toMatchObject([{ lastName: whole }]);
});

it.each(['Robin Marsh, MD', 'Robin Marsh, Jr.'])('refuses the name %s, whose order is unclear', async (name) => {
  await expect(read(`ssn,name\n212550101,"${name}"`)).rejects.toThrow('1 problem');
});

describe("a submitter's own headings", () => {
  const FILE = 'Extract\nTIN;Fam;Plan;Plan No.\n12550101;Quill;Gold;A11\n';

  it('are shown with the first rows where none is known', async () => {
    const { columns, rows, problems } = await readerOf(FILE.replace('Plan;Plan No.', 'Tier;Opt')).sample();
    expect(columns.map(({ heading }) => heading)).toEqual(['TIN', 'Fam', 'Tier', 'Opt']);
    expect(rows).toEqual([['•••••0101', 'Quill', 'Gold', 'A11']]);
    expect(problems).toMatchObject([{ message: expect.stringContaining('no row of headings') }]);
  });

  it('outrank the usual ones', async () => {
    const headings = { tin: 'ssn', Fam: 'last_name', Plan: null, 'Plan No.': 'enrollment_code' };
    expect((await read(FILE, { headings })).records).toMatchObject([
      { ssn: '012550101', lastName: 'Quill', enrollmentCode: 'A11' },
    ]);
  });
});

it.each([
  ['payroll', 'xlsx'],
  ['carrier', 'csv'],
] as const)('understands every heading of the blank %s roster in %s', async (side, format) => {
  const { columns, rows, problems } = await readerOf(blankRoster(side, format), { side }).sample();
  expect([...columns.map(({ understoodAs }) => understoodAs), 'whole_name']).toEqual(
    rosterFields(side).map(({ name }) => name),
  );
  expect([rows, problems]).toEqual([[], []]);
});
