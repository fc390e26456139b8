import { readPersonnelActions } from '.';

const read = (...lines: string[]) => readPersonnelActions(Buffer.from(lines.join('\n')), 'actions.csv');
const HEADINGS = 'payroll_office,ssn,noa,effective_date';
const row = (noa: string, more: string) => `01000001,321549876,${noa},2026-10-04,${more}`;

it("reads DCPDS's export by its own headings", async () => {
  const { actions } = await read(
    'Name,CPDF SSAN,Corrected Ssan,Ssan,NOA,Eff Dt,Corrected NOA,NTE Date,Payroll Office Id,Prev Payroll Off,Pers Office Id,Agency Code,Agency Subelmnt Code,Health Benefits Plan,Health Benefits Status,Date FEHB Effective,Reject Message',
    'DOE,111223333,,321549876,002,261004,472,31-OCT-2026,97380100,97380500,2413,DD,7,10,5,01-JAN-2020,NO SUCH SSN 321549876',
    'ROE,,,321549877,101,04-OCT-2026,,,97380100,,2413,DD,63,,Y,,',
  );
  expect(actions).toMatchObject([
    {
      ...{ ssn: '321549876', noa: '002', effectiveDate: '2026-10-04', correctedNoa: '472', nteDate: '2026-10-31' },
      ...{ payrollOffice: '97380100', poi: '2413', agency: 'DD07', enrollmentCode: '105' },
      rejectMessage: 'NO SUCH SSN •••••9876',
    },
    { ssn: '321549877', agency: 'DD63', enrollmentCode: 'ZZY' },
  ]);
});

it("reads DCPDS's table of rejects, whose remarks are free text", async () => {
  const { actions } = await read(
    'Action 2 Eff Dt,Action Eff Date,Nature Of Action 1,Ntr Action Pers 2,Payroll Office Id,Reject Field 1,Reject Message 1,Reject Message 2,Rej Ssan,Remarks,Ssan',
    '2026-10-01,2026-10-04,001,472,97380100,D0,NO ACTION ON FILE,INVALID DATE,321549876,Called the payroll office,321549876',
  );
  expect(actions).toMatchObject([
    {
      ...{ noa: '001', effectiveDate: '2026-10-04', correctedNoa: '472', correctedDate: '2026-10-01', remarks: [] },
      rejectMessage: 'NO ACTION ON FILE; INVALID DATE',
    },
  ]);
});

it.each([
  ['six digits for a date', HEADINGS, '01000001,321549876,317,100426'],
  ['free text for remarks', `${HEADINGS},remarks`, row('317', 'Called the office')],
])('refuses %s in any other table', async (_, ...lines) => {
  await expect(read(...lines)).rejects.toThrow('1 problem');
});

it('leaves out a detail that is no code, and stores nothing for a blank one', async () => {
  const detailed = await read(`${HEADINGS},enrollment_code,authority,reject_message`, row('317', 'Self only,,N/A'));
  expect(detailed.notices).toMatchObject([{ message: expect.stringContaining('no code of 3 characters') }]);
  expect(detailed.actions).toStrictEqual((await read(HEADINGS, row('317', ''))).actions);
  expect(detailed.actions[0]).not.toHaveProperty('enrollmentCode');
});

it.each<[noa: string, cells: string, warning: RegExp | null]>([
  ['800', 'CGM,M74,', null],
  ['800', ',M74,', null],
  ['800', 'ZSM,M74,', /takes authority CGM or VGP, not ZSM/],
  ['800', 'VGP,,', /needs remark M74/],
  ['800', 'CGM,M74 M44,', /is an 803/],
  ['803', 'ZSM,M74 M38 M39 M40 M44,K', null],
  ['803', 'CGM,M74,1', null],
  ['803', 'ZLM,M74 M96,1', null],
  ['803', 'VGP,M74,1', /not VGP/],
  ['803', 'CGM,M74 M38 M39,K', /needs remark M40\./],
  ['803', 'ZSM,M74 M38 M39 M40,K', /needs remark M44, M94 or M95/],
  ['803', 'ZLM,M74 M38 M39 M40 M94 M95,K', /exclude each other/],
  ['803', 'ZSL,M74 M38 M39 M40 M44,K', /M44, which does not go with authority ZSL/],
])('holds an %s with %s to chapter 28', async (noa, cells, warning) => {
  const { warnings } = await read(`${HEADINGS},authority,remarks,retirement_code`, row(noa, cells));
  expect(warnings).toEqual(warning ? [{ row: 2, message: expect.stringMatching(warning) }] : []);
});
