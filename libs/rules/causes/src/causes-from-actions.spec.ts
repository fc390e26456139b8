import { explainByActions, nonpayReminder, type MarkedAction } from '.';
import { action, ago, evidenceWith, record, reference } from './evidence.fixture';

const OTHER = '02000002';
const rejected = { rejectMessage: 'EFFECTIVE DATE INVALID' };
const cancelled = (daysAgo: number, more = {}) => [
  action('472', daysAgo),
  action('001', daysAgo, { correctedNoa: '472', ...more }),
];
const elects = (enrollmentCode: string, daysAgo = 30) => action('FEHB', daysAgo, { enrollmentCode });

/** Payroll has A12 and the carrier A11, where they have a record. */
const explained = (code: number, actions: MarkedAction[]) =>
  explainByActions(
    evidenceWith([code], actions, code === 160 ? {} : { payroll: record({ enrollmentCode: 'A12' }) }),
    reference,
  );

it.each<[string, number, MarkedAction[], string | null]>([
  ['a rejected resignation', 160, [action('317', 180, rejected)], 'rejected-by-payroll 501 601'],
  ['an old reject', 164, [action('317', 181, rejected)], null],
  ['a reject after the as-of date', 164, [action('317', -1, rejected)], null],
  ['a reject on a wrong amount', 202, [action('702', 5, rejected)], null],
  ['a reject that was sent again and passed', 164, [action('702', 9, rejected), action('702', 9)], null],
  ['a reject that was cancelled', 164, [action('702', 9, rejected), action('001', 9, { correctedNoa: '702' })], null],
  [
    'a rejected correction',
    164,
    [action('702', 9), action('002', 9, { correctedNoa: '702', ...rejected })],
    'rejected-by-payroll 501 601',
  ],
  ['a rejected cancellation', 160, cancelled(30, rejected), 'rejected-by-payroll 501 601'],
  ["another office's reject", 160, [action('702', 9, { ...rejected, payrollOffice: OTHER })], null],
  [
    'an old reject of a transfer',
    160,
    [action('317', 200, { gainingOffice: OTHER }), action('317', 200, rejected)],
    'transferred 550 630',
  ],
  ['a cancelled furlough', 202, cancelled(180), 'furlough-cancelled 560 640'],
  ['an old one', 160, cancelled(181), null],
  ['one after the as-of date', 160, cancelled(-1), null],
  ['a second furlough', 160, [...cancelled(60), action('472', 5)], 'nonpay 540 640'],
  ['cancelled leave without pay', 160, [action('460', 9), action('001', 9, { correctedNoa: '460' })], null],
  ['a held timecard', 202, [action('TIME', 14)], 'timecard-held 560 640'],
  ['an old timecard', 160, [action('TIME', 15)], null],
  ['an advance for a held timecard', 160, [action('QSR', 5), action('TIME', 3)], 'salary-advance 560 640'],
  ['a new hire who is paid by hand', 160, [action('101', 9, { specialEmployeeCode: '36' })], 'paid-manually'],
  ['another special code', 160, [action('101', 900, { specialEmployeeCode: '26' })], null],
  [
    'a corrected special code',
    160,
    [action('101', 900), action('002', 900, { correctedNoa: '101', specialEmployeeCode: '35' })],
    'paid-manually',
  ],
  ["payroll's election", 164, [elects('A12'), elects('A11', 400)], 'carrier-missed-election 520 610 sf2809'],
  [
    'an election on an appointment',
    163,
    [action('101', 9, { enrollmentCode: 'A12' })],
    'carrier-missed-election 520 610 sf2809',
  ],
  [
    "the carrier's election",
    162,
    [elects('A12', 400), elects('A11'), action('702', 3)],
    'payroll-missed-election 501 601',
  ],
  ['an election with no withholding', 160, [elects('A11')], 'payroll-missed-election 501 601'],
  ['an election that neither has', 164, [elects('A12', 400), elects('A13')], null],
  ['an election still to come', 164, [elects('A11', 400), elects('A12', -40)], 'payroll-missed-election 501 601'],
  ['an election before a resignation', 160, [elects('A11', 400), action('317', 30)], 'separated 520 610 sf2810'],
  ['a new hire with no withholding', 160, [action('101', 180)], 'withholding-not-started 501 601'],
  ['an older hire', 160, [action('101', 181)], null],
])('%s', (_, code, actions, expected) => {
  const found = explained(code, actions);
  const { reason, action: proposed, form } = found?.proposal ?? {};
  expect(found && [found.cause, reason, proposed, form].filter(Boolean).join(' ')).toBe(expected);
});

it('cites the office that the carrier names, where that one has the reject', () => {
  const actions = [action('352', 9, { ...rejected, payrollOffice: OTHER })];
  const found = explainByActions(
    evidenceWith([161], actions, { carrier: record({ payrollOffice: OTHER }) }),
    reference,
  );
  expect(found).toMatchObject({ cause: 'rejected-by-payroll', citedOffice: OTHER });
});

it.each<[MarkedAction, RegExp]>([
  [action('317', 9, rejected), /rejected by payroll: "EFFECTIVE DATE INVALID"/],
  [action('TIME', 3, { remarks: ['137', '999'] }), /137: Employee In Nonpay .* agency must act.* 999 is not in/],
  [action('101', 9), /new-hire checklist.* health insurance document/],
])('says what to look at: %#', (cause, evidence) => {
  expect(explained(160, [cause])?.evidence).toMatch(evidence);
});

it.each([{}, { remarks: ['M72'] }])('does not make coverage in a furlough depend on an election: %j', (more) => {
  const text = nonpayReminder(evidenceWith([160], [action('472', 30, { nteDate: ago(-5), ...more })]), reference)?.text;
  expect(text).toMatch(/^Coverage continues during a shutdown furlough/);
  expect(text).not.toMatch(/elect/);
  expect(text?.includes('administrative')).toBe('remarks' in more);
});
