import { readPersonnelActions } from '.';

const HEADINGS = 'payroll_office,ssn,effective_date,noa,remarks,retirement_code,nte_date,corrected_noa';
const read = (rows: string[], options = {}) =>
  readPersonnelActions(
    Buffer.from([HEADINGS, ...rows.map((row) => `01000001,321549876,2026-11-01,${row}`)].join('\n')),
    'actions.csv',
    options,
  );

describe('reading personnel actions', () => {
  it('reads them as a spreadsheet saves them', async () => {
    const csv =
      'Payroll Office,SSN,Nature of Action,Effective Date,Corrected NOA,Remarks\n1000001,12345678,2,11/1/2026,302,"389,564"\n1000001,12345678,qsr,11/2/2026,,389564';
    expect((await readPersonnelActions(Buffer.from(csv), 'a.csv')).actions).toMatchObject([
      {
        row: 2,
        payrollOffice: '01000001',
        ssn: '012345678',
        noa: '002',
        effectiveDate: '2026-11-01',
        correctedNoa: '302',
        remarks: ['389', '564'],
      },
      { row: 3, noa: 'QSR', remarks: ['389', '564'], nteDate: null },
    ]);
  });

  it.each<[string[], RegExp | null]>([
    ...['302', '350', '312', '357'].map((noa): [string[], RegExp] => [[`${noa},B53`], /needs an FEHB remark/]),
    ...['388', '389', '564', '565', '566'].map((remark): [string[], null] => [[`312,${remark}`], null]),
    [['317'], null],
    [['302,390,K'], /Y or Z/],
    [['302,390,z'], null],
    [['350,391'], /8 or 9/],
    [['350,391,8'], null],
    [['472'], /not-to-exceed/],
    [['472,,,2026-11-30'], null],
    [['472', '001,,,,472'], null],
    [['302', '002,389,,,302'], null],
    [['001,,,,472'], /none is there/],
    [['002'], /corrected_noa/],
  ])('checks %j against the payroll rules, and keeps it', async (rows, warning) => {
    const { actions, warnings } = await read(rows);
    expect(warnings).toEqual(warning ? [{ row: 2, message: expect.stringMatching(warning) }] : []);
    expect(actions).toHaveLength(rows.length);
  });

  it.each([
    ['Y894', '894'],
    ['c317', '317'],
    ['317.0', '317'],
    ['time,137', 'TIME'],
    ['FEHB', 'FEHB'],
  ])('reads %s as %s', async (row, noa) => {
    expect(await read([row])).toMatchObject({ actions: [{ noa }], warnings: [] });
  });

  it('drops the letter of a correction and of the code that it names', async () => {
    expect(await read(['Y894', 'C002,,,,Y894'])).toMatchObject({
      actions: [{}, { noa: '002', correctedNoa: '894' }],
      warnings: [],
    });
  });

  it.each(['MSC', 'n/a', '', '3170', 'XY317', '1E+05', 'Resignation', '321549876'])(
    'warns of %j, and takes the other rows',
    async (noa) => {
      const { actions, warnings } = await read([noa, '317']);
      expect(warnings).toEqual([{ row: 2, message: expect.stringContaining('left out') }]);
      expect(actions.map((action) => action.noa)).toEqual([expect.stringMatching(/^.{1,4}$/), '317']);
    },
  );

  it('refuses more actions than one person can have', async () => {
    await expect(read(Array(1001).fill('800'))).rejects.toMatchObject({
      problems: [{ where: 'actions.csv, row 1002, column ssn' }],
    });
  });

  it.each([
    ['317,,,soon', {}, 'nte_date'],
    ['317', { office: '02000002' }, 'payroll_office'],
  ])('refuses %s sent with %j', async (row, options, column) => {
    await expect(read([row], options)).rejects.toMatchObject({
      problems: [{ where: `actions.csv, row 2, column ${column}` }],
    });
  });
});
