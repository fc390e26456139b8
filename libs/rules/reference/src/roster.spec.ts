import { Reference } from '@cler/fehb';
import { writeEnrollmentFile } from '@cler/layouts';
import { Readable } from 'node:stream';
import writeWorkbook from 'write-excel-file/node';
import { RosterReader } from '.';
import { readFolder } from './reference-folder.fixture';

async function convert(roster: string | Buffer, submitterId = '01000001') {
  const reference = new Reference((await readFolder()).data);
  const [side, quarter] = [reference.office(submitterId) ? 'payroll' : 'carrier', '2026Q4'] as const;
  const source = () => Readable.from(Buffer.from(roster));
  const reader = new RosterReader(source, 'roster.csv', { side, submitterId, planYear: 2026, reference });
  const records = (await Readable.from(reader.batches()).toArray()).flat().map(({ record }) => record);
  const heading = { side, submitter: submitterId, quarter, asOfDate: '2026-12-01', processingCode: 'I' } as const;
  return { ...reader.report, lines: [...writeEnrollmentFile(heading, records)].map((line) => line.trimEnd()) };
}

const DETAIL = `D01000001012345678${' '.repeat(48)}${'José'.padEnd(24)}${'Muñoz'.padEnd(50)}045202601110123450AG010012`;

describe('a roster', () => {
  it('becomes a balanced enrollment file', async () => {
    const roster =
      'payroll_office,ssn,first_name,last_name,enrollment_code,effective_date,amount,agency,poi\n01000001,012345678,José,Muñoz,045,20260111,1234.50,AG01,0012\n01000001,321549876,A,Lee,A11,,(12.00),,';
    const { lines, notices } = await convert(roster);
    expect(lines).toEqual([
      'HP010000012026120120264I',
      DETAIL,
      expect.stringMatching(/A11 {8}-001200$/),
      'FP010000012026120120264I0000000020000000122250',
    ]);
    expect(notices).toEqual([]);
  });

  it("gives the same record from a clerk's workbook, and a masked preview", async () => {
    const workbook = await writeWorkbook([
      ['FEHB roster'],
      [
        'Last Name',
        'First Name',
        'Employee SSN',
        'Plan',
        'Eff. Date',
        'Premium ($)',
        'Agency Code',
        'Personnel Office',
      ],
      [
        'Muñoz',
        'José',
        12345678,
        45,
        { value: new Date('2026-01-11'), type: Date, format: 'mm/dd/yyyy' },
        1234.5,
        'ag01',
        12,
      ],
    ]).toBuffer();
    const { lines, preview, notices } = await convert(workbook);
    expect(lines[1]).toBe(DETAIL);
    expect(preview).toMatchObject([{ ssn: '•••••5678', lastName: 'Muñoz' }]);
    expect(notices.filter(({ message }) => message.includes('zeros'))).toHaveLength(3);
  });

  it("uses the carrier's layout, cuts a long name with a notice, and ignores an amount", async () => {
    const { lines, notices, columns } = await convert(
      `office,ssn,last_name,code,amount\n1000001,321549876,${'N'.repeat(30)},a11,x`,
      'ALDER01',
    );
    expect(lines[0]).toBe('HCALDER01 2026120120264I');
    expect(lines[1].slice(90)).toBe(`${'N'.repeat(25)}A11`);
    expect(notices).toContainEqual({
      where: 'roster.csv, row 2, column last_name',
      message: 'A last name was cut to 25 characters.',
    });
    expect(columns.at(-1)?.understoodAs).toBeNull();
  });

  it('takes a whole name, last name first', async () => {
    const roster = 'ssn,name\n321549876,"Lee, Ann Marie"';
    expect((await convert(roster)).preview).toMatchObject([{ lastName: 'Lee, Ann Marie', firstName: '' }]);
    expect((await convert(roster, 'ALDER01')).preview).toMatchObject([
      { lastName: 'Lee', firstName: 'Ann', middleName: 'Marie' },
    ]);
  });

  it('leaves a code that is merely wrong to the record edits', async () => {
    expect((await convert('ssn,code\n,ZZ9\n,300\n,1E1')).preview.map(({ enrollmentCode }) => enrollmentCode)).toEqual([
      'ZZ9',
      '300',
      '1E1',
    ]);
  });

  it.each([
    ['enrollment_code', '10', /1E1/],
    ['enrollment_code', '100', /1E2/],
    ['enrollment_code', '1.00E+01', /scientific/],
    ['enrollment_code', 'A111', /3 positions/],
    ['poi', '200', /2E02/],
    ['payroll_id', '1.23457E+14', /scientific/],
    ['payroll_id', 'X'.repeat(16), /15 positions/],
    ['use_1', 'X'.repeat(21), /20 positions/],
    ['amount', '100000', /7 positions/],
    ['amount', '-10000', /7 positions/],
    ['name', 'Lee Morgan', /Last, First/],
  ])('is refused where %s is %s', async (column, value, cause) => {
    await expect(convert(`ssn,${column}\n321549876,${value}`)).rejects.toMatchObject({
      problems: [{ where: `roster.csv, row 2, column ${column}`, message: expect.stringMatching(cause) }],
    });
  });
});

describe('a roster as people keep it', () => {
  const HEADINGS = ['ssn', 'pseudo_ssn', 'payroll_id', 'last_name', 'enrollment_code', 'amount'];
  const ROW = ['321549876', '', '', 'Lee', 'A11', '400.00'];
  const csv = (...rows: string[][]) => [HEADINGS, ...rows].join('\n');

  it.each([
    ['with words for no id', () => csv(['321549876', 'N/A', 'NULL', 'Lee', 'A11', '400.00'])],
    ['with a sum that has no label', () => csv(ROW, ['', '', '', '', '', '$123456.00'])],
    [
      'beside a summary sheet',
      () =>
        writeWorkbook([
          {
            sheet: 'Summary',
            data: [
              ['Plan', 'Count', 'Total'],
              ['A11', 1, 400],
            ],
          },
          { sheet: 'Roster', data: [HEADINGS, ROW] },
        ]).toBuffer(),
    ],
  ])('gives the same file %s', async (_, roster) => {
    expect((await convert(await roster())).lines).toEqual((await convert(csv(ROW))).lines);
  });
});
