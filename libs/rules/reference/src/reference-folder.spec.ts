import writeWorkbook from 'write-excel-file/node';
import { readReferenceFolder } from '.';
import { RATES, readFolder } from './reference-folder.fixture';

const placesOf = (reading: Promise<unknown>) =>
  reading.then(
    () => [],
    ({ problems }) => problems.map(({ where }) => where),
  );
const ratesWorkbook = () =>
  writeWorkbook(
    RATES.split('\n').map((row) => row.split(',').map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell || null))),
  ).toBuffer();

const LAYOUT = {
  length: 80,
  fields: {
    payrollOffice: { start: 2, length: 8 },
    ssn: { start: 10, length: 9 },
    lastName: { start: 19, length: 30 },
    enrollmentCode: { start: 49, length: 3 },
    amount: { start: 52, length: 9 },
  },
};

describe('a reference folder', () => {
  it('gives offices, carriers, staff and the plans of each year', async () => {
    const { data, staff } = await readFolder({
      'staff.csv': 'role,email\nOPM,Desk@example.org',
      '2025 FEHB Rates.csv': RATES,
      '~$2026-rates.xlsx': 'lock',
    });
    expect(data.offices).toEqual([
      {
        id: '01000001',
        name: 'North',
        payCycle: 'biweekly',
        payPeriodEnd: null,
        emails: ['a@example.org', 'b@example.org'],
        threshold: '2.5%',
        pois: ['0012', '2E02'],
        active: true,
        layout: null,
        ediId: null,
      },
      {
        id: '02000002',
        name: 'South',
        payCycle: 'monthly',
        payPeriodEnd: null,
        emails: [],
        threshold: null,
        pois: [],
        active: true,
        layout: null,
        ediId: null,
      },
    ]);
    expect(data.carriers).toMatchObject([{ id: 'ALDER01', threshold: '200', planCodes: ['A1', '1E', '04'] }]);
    expect(staff).toEqual([{ role: 'opm', email: 'desk@example.org' }]);
    expect(data.planYears.map(({ year }) => year)).toEqual([2025, 2026]);
    expect(data.planYears[1].plans.at(-1)).toEqual({
      code: 'A11',
      name: 'High',
      option: 'High Option',
      enrollmentType: 'Self',
      rates: [
        { rateType: 'Former Spouse Enrollee', payCycle: 'four-weekly', employee: 80020, government: 0 },
        { rateType: 'NP Active', payCycle: 'biweekly', employee: 15010, government: 25000 },
      ],
    });
  });

  it('may hold the rates as a workbook beside their conversion', async () => {
    expect((await readFolder({ '2026-fehb-rates_100525.xlsx': await ratesWorkbook() })).data).toEqual(
      (await readFolder()).data,
    );
  });

  it('tells a share from a count in a workbook', async () => {
    const thresholds = [{ value: 1, format: '0%' }, { value: 0.025, format: '0.0%' }, 1];
    const rows = thresholds.map((threshold, at) => [at + 1, 'Office', 'monthly', threshold, '1,001']);
    const workbook = await writeWorkbook([['id', 'name', 'pay_cycle', 'threshold', 'pois'], ...rows]).toBuffer();
    const { offices } = (await readFolder({ 'offices.csv': null, 'offices.xlsx': workbook })).data;
    expect(offices.map(({ threshold }) => threshold)).toEqual(['100%', '2.5%', '1']);
    expect(offices[0].pois).toEqual(['1001']);
  });

  it('takes plan names from a plan key that lists a code twice', async () => {
    const key = 'Carrier Name,Plan Code,Enrollment Code\nAlder Health,A1,A11\nAlder Health East,A1,A11';
    const { plans } = (await readFolder({ '2026-fehb-plan-key.csv': key })).data.planYears[0];
    expect(plans.map(({ name }) => name)).toEqual(['Basic', 'Basic', 'Basic', 'Alder Health']);
  });

  it('repairs what a spreadsheet did to it, and says so', async () => {
    const offices =
      'Office ID,Name,Pay Cycle,Threshold,POIs,Active,Phone\n1000001,North,Bi-Weekly,5.00 %,12,No,555-0100';
    const { data, contacts, notices } = await readFolder({ 'offices.csv': offices });
    expect(data.offices).toMatchObject([{ id: '01000001', threshold: '5%', pois: ['0012'], active: false }]);
    expect(contacts['01000001']).toEqual({ phone: '555-0100', address: '' });
    expect(notices).toHaveLength(2);
  });

  it('names every bad row of every file in one refusal', async () => {
    const reading = readFolder({
      'offices.csv':
        'id,name,pay_cycle,email,threshold\n01000001,A,weekly,nobody,101%\n123456789,B,monthly,,\n02000002,C,monthly,,\n2000002,D,monthly,,',
      'carriers.csv': 'id,name,plan_codes\nALDER01,A,A1\nBIRCH01,B,B7 a1\nCEDAR001,C,C11',
      '2026-rates.csv': `${RATES}\nA1,1,NP Active,,,Biweekly,1,1,\nA1,B71,NP Active,,,Biweekly,1,1,\nA1,2,NP Active,,,Biweekly,-1,1,`,
    });
    expect(await placesOf(reading)).toEqual([
      'offices.csv, row 2, column pay_cycle',
      'offices.csv, row 2, column email',
      'offices.csv, row 2, column threshold',
      'offices.csv, row 3, column id',
      'offices.csv, row 5, column id',
      'carriers.csv, row 3, column plan_codes',
      'carriers.csv, row 4, column id',
      'carriers.csv, row 4, column plan_codes',
      '2026-rates.csv, row 7, column Rate Type',
      '2026-rates.csv, row 8, column Enrollment Code',
      '2026-rates.csv, row 9, column Employee Pays',
    ]);
  });

  it.each<[string, Record<string, string | null>, string]>([
    [
      'two rates files of one year that differ',
      { '2026-rates2.csv': RATES.replace('800.20', '800.21') },
      '2026-rates2.csv',
    ],
    ['rates with no year', { 'rates.csv': RATES }, 'rates.csv'],
    ['a missing file', { 'carriers.csv': null }, 'carriers.csv'],
    ['a layout that is no table', { 'layouts/01000001.json': '[]' }, 'layouts/01000001.json, layout'],
    ["a stranger's layout", { 'layouts/09000009.json': JSON.stringify(LAYOUT) }, 'layouts/09000009.json'],
  ])('is refused with %s', async (_, changes, place) => {
    expect(await placesOf(readFolder(changes))).toEqual([place]);
  });

  it('gives a submitter its own layout', async () => {
    const { data } = await readFolder({ 'layouts/02000002.json': JSON.stringify(LAYOUT) });
    expect(data.offices.map(({ layout }) => layout)).toEqual([null, LAYOUT]);
  });

  it('may be partial for an update, and says what it holds', async () => {
    const { present } = await readFolder(
      { 'offices.csv': null, 'carriers.csv': 'id,name,plan_codes\nA,Alder,A1' },
      { partial: true },
    );
    expect(present).toEqual({ offices: null, carriers: ['id', 'plan_codes', 'name'], staff: null });
  });

  it('is refused when it holds nothing, or is not there', async () => {
    const nothing = { 'offices.csv': null, 'carriers.csv': null, '2026-rates.csv': null };
    expect(await placesOf(readFolder(nothing, { partial: true }))).toHaveLength(3);
    await expect(readReferenceFolder('no-such-folder')).rejects.toThrow('no folder');
  });
});
