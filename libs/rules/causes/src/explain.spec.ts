import { explain, explainByActions, type Explanation, type Evidence, type MarkedAction } from '.';
import { action, ago, coverage, evidenceWith, record, reference } from './evidence.fixture';

const SOUTH = { payrollOffice: '02000002' };
const summary = (found: Explanation | null) =>
  found &&
  [found.cause, found.proposal?.reason, found.proposal?.action, found.proposal?.form].filter(Boolean).join(' ');

describe('causes from personnel actions', () => {
  it.each<[string, number, MarkedAction[], string | null]>([
    ['a retirement with remark 389', 160, [action('302', 30, { remarks: ['B53', '389'] })], 'retired 550 630'],
    ['any separation with remark 390', 161, [action('356', 30, { remarks: ['390'] })], 'retired 550 630'],
    ['remark 391 ahead of a gaining office', 166, [action('352', 30, { remarks: ['391'] })], 'retired 550 630'],
    ['a retirement behind a 163', 163, [action('302', 30, { remarks: ['389'] })], null],
    ['a 352', 161, [action('352', 30)], 'transferred 550 630'],
    [
      'a separation with a gaining office',
      160,
      [action('302', 30, { gainingOffice: '02000002' })],
      'transferred 550 630',
    ],
    ...['300', '304', '312', '350'].map((noa): [string, number, MarkedAction[], string] => [
      `a ${noa} with no FEHB remark`,
      160,
      [action(noa, 30, { remarks: ['B53'] })],
      'unclear-separation',
    ]),
    ['a retirement that ends coverage', 160, [action('302', 30, { remarks: ['565'] })], 'separated 520 610 sf2810'],
    ['a resignation', 160, [action('317', 30)], 'separated 520 610 sf2810'],
    ['a resignation on the as-of date', 160, [action('317', 0)], 'separated 520 610 sf2810'],
    ['a resignation after the as-of date', 160, [action('317', -1)], null],
    ['a resignation behind a 161', 161, [action('317', 30)], null],
    [
      'a resignation and a later appointment, listed first',
      160,
      [action('101', 10), action('317', 30)],
      'withholding-not-started 501 601',
    ],
    [
      'a resignation and a later change of data',
      160,
      [action('317', 30), action('800', 10)],
      'separated 520 610 sf2810',
    ],
    [
      'a resignation corrected to a later day',
      160,
      [action('317', 30), action('002', -5, { correctedNoa: '317', correctedDate: ago(30) })],
      null,
    ],
    [
      'a retirement that a correction gives its remark',
      160,
      [action('302', 30), action('002', 30, { correctedNoa: '302', remarks: ['389'] })],
      'retired 550 630',
    ],
    ...['430', '450', '452', '460', '472', '473'].map((noa): [string, number, MarkedAction[], string] => [
      `a ${noa}`,
      160,
      [action(noa, 30)],
      'nonpay 540 640',
    ]),
    ['nonpay behind a wrong amount', 202, [action('460', 30)], 'nonpay 540 640'],
    ['a furlough on scattered days', 160, [action('471', 30)], null],
    [
      'a cancelled furlough',
      160,
      [action('472', 30), action('001', 30, { correctedNoa: '472' })],
      'furlough-cancelled 560 640',
    ],
    [
      'a cancelled furlough that is kept',
      160,
      [action('472', 30, { keep: true }), action('001', 30, { correctedNoa: '472' })],
      'nonpay 540 640',
    ],
    ['a seasonal return', 160, [action('430', 400), action('280', 100)], null],
    ['a separation for uniformed service', 160, [action('353', 500)], 'nonpay 540 640'],
    ["another office's separation", 160, [action('317', 2700, SOUTH)], null],
    ["another office's leave", 160, [action('460', 2700, SOUTH)], null],
    ["another office's appointment", 163, [action('101', 10, SOUTH)], null],
    ["another office's salary advance", 202, [action('QSR', 2, SOUTH)], null],
    [
      'a retirement that another office would correct',
      160,
      [action('302', 30, { remarks: ['389'] }), action('002', 30, { ...SOUTH, correctedNoa: '302', remarks: ['388'] })],
      'retired 550 630',
    ],
    [
      'a separation and an appointment elsewhere on that day',
      160,
      [action('317', 30), action('101', 30, SOUTH)],
      'transferred 550 630',
    ],
    ['a return to duty', 160, [action('460', 30), action('292', 5)], null],
    ['a return to duty after the as-of date', 160, [action('460', 30), action('292', -5)], 'nonpay 540 640'],
    ['365 days of nonpay', 160, [action('460', 365)], 'nonpay 540 640'],
    ['366 days of nonpay', 160, [action('460', 366)], 'nonpay-expired 501 620'],
    ['expired nonpay behind a wrong amount', 202, [action('460', 366)], null],
    [
      'nonpay that another nonpay action carries on',
      160,
      [action('460', 400), action('430', 100)],
      'nonpay-expired 501 620',
    ],
    [
      'nonpay after months back at work',
      160,
      [action('460', 700), action('292', 400), action('460', 100)],
      'nonpay 540 640',
    ],
    ['24 months of uniformed service', 160, [action('473', 730)], 'nonpay 540 640'],
    ['longer uniformed service', 160, [action('473', 731)], 'nonpay-expired 501 620'],
    ['a salary advance 14 days before', 202, [action('QSR', 14)], 'salary-advance 560 640'],
    ['a salary advance 15 days before', 160, [action('QSR', 15)], null],
    ['a salary advance during nonpay', 160, [action('460', 30), action('QSR', 2)], 'nonpay 540 640'],
    ['an appointment 180 days before', 163, [action('101', 180)], 'new-hire 520 610 sf2809'],
    ['an appointment 181 days before', 163, [action('101', 181)], null],
    ['an appointment and then a separation', 163, [action('101', 60), action('317', 10)], null],
    [
      'an 800 with a new POI',
      203,
      [action('101', 900, { poi: '1001' }), action('800', 180, { poi: '1002' })],
      'office-change',
    ],
    ['an 800 with the same POI', 203, [action('101', 900, { poi: '1001' }), action('800', 20, { poi: '1001' })], null],
    ['an 800 about something else', 203, [action('800', 20)], null],
    ['an old 800', 203, [action('800', 181, { agency: 'AG01' })], null],
  ])('%s', (_, code, actions, expected) => {
    expect(summary(explainByActions(evidenceWith([code], actions), reference))).toBe(expected);
  });

  it.each<[string, number[], Partial<Evidence>, string | null]>([
    ['that the carrier names, on a 161', [161], { carrier: record(SOUTH) }, 'transferred 550 630'],
    ['that also lists the enrollee, on a 166', [166], { listedBy: ['01000001', '02000002'] }, 'transferred 550 630'],
    ['that no record names', [161, 166], { carrier: record({ payrollOffice: '03000003' }) }, null],
  ])('weighs the actions of another office %s', (_, codes, more, expected) => {
    const actions = [action('317', 30, SOUTH), action('101', 29)];
    expect(summary(explainByActions(evidenceWith(codes, actions, more), reference))).toBe(expected);
  });

  it('proposes no enrollment of someone whom the carrier may have already', () => {
    expect(explain(evidenceWith([163], [action('101', 30)], { hasOpenSuggestion: true }), reference)).toMatchObject({
      cause: 'new-hire',
      evidence: expect.stringContaining('duplicate'),
      proposal: null,
    });
  });

  it('gives its evidence in words, and the office that must act', () => {
    expect(
      explainByActions(evidenceWith([160], [action('352', 30, { gainingOffice: '02000002' })]), reference),
    ).toEqual({
      cause: 'transferred',
      evidence:
        'The move to another agency (352) of November 1, 2026 passes the enrollment to payroll office 02000002.',
      proposal: { reason: 550, action: 630, otherOffice: '02000002' },
    });
  });
});

describe('causes that need no personnel actions', () => {
  const newAt = (office: string) => ({
    listedBy: ['01000001', '02000002'],
    lastQuarter: { submitters: new Set([office]), records: [] },
  });
  const withheld = (amount: number) => ({ payroll: record({ amount }) });

  it.each<[string, number[], Partial<Evidence>, string | null]>([
    ['another office has just listed the enrollee', [166], newAt('02000002'), 'appeared-elsewhere 550 630'],
    ['the same office has just listed the enrollee', [166], newAt('01000001'), null],
    [
      'the carrier still names the office that the enrollee has just left',
      [161],
      { ...newAt('01000001'), carrier: record({ payrollOffice: '02000002' }) },
      'appeared-elsewhere 550 630',
    ],
    ['the separation is of a placeholder SSN', [160], { actions: [action('317', 30, { ssn: '999999999' })] }, null],
    [
      'it takes effect after the as-of date',
      [160],
      { carrier: record({ effectiveDate: '20261202' }) },
      'not-yet-effective 560 640',
    ],
    ['it takes effect on the as-of date', [160], { carrier: record({ effectiveDate: '20261201' }) }, null],
    ['its effective date is no date', [163], { payroll: record({ effectiveDate: '20269999' }) }, null],
    ["last year's rate", [202], withheld(39000), 'last-years-rate 502 601'],
    ["last year's rate on an unpaired record", [163, 202], withheld(39000), 'last-years-rate'],
    ['two pay periods', [202], withheld(80000), 'two-pay-periods 560 640'],
    ['a cent off two pay periods', [202], withheld(80001), null],
    ["another code's premium", [202], withheld(90050), 'another-premium 502 601'],
    [
      "the premium of the carrier's code",
      [164, 202],
      { ...withheld(90050), carrier: record({ enrollmentCode: 'A12' }) },
      'another-premium 502 601',
    ],
    ["another pay cycle's premium", [202], withheld(270150), null],
    ["last quarter's answer", [165], { lastAnswer: { reason: 540, action: 640 } }, 'same-as-last-quarter 540 640'],
    ["last quarter's answer on a mere warning", [201], { lastAnswer: { reason: 540, action: 640 } }, null],
  ])('%s', (_, codes, more, expected) => {
    expect(summary(explain(evidenceWith(codes, [], more), reference))).toBe(expected);
    expect(explainByActions(evidenceWith(codes, [], more), reference)).toBeNull();
  });

  it.each<[Evidence['lastAnswer'], RegExp]>([
    [{ reason: 502, action: 601 }, /the office itself would correct/],
    [{ reason: 521, action: 611, carrier: 'awaited' }, /: the carrier would correct it. The carrier has not confirmed/],
    [{ reason: 520, action: 610, carrier: 'confirmed' }, /The carrier confirmed/],
    [{ reason: 501, action: 620, carrier: 'disputed' }, /the office and the carrier would.*The carrier disputed/],
    [{ reason: 550, action: 630, otherOffice: '02000002' }, /payroll office 02000002 would correct/],
  ])('does not propose again an answer that failed (%j)', (lastAnswer, evidence) => {
    expect(explain(evidenceWith([164], [], { lastAnswer }), reference)).toEqual({
      cause: 'not-corrected',
      evidence: expect.stringMatching(evidence),
      proposal: null,
    });
  });

  it('yields to a cause from personnel actions', () => {
    expect(explain(evidenceWith([160], [action('460', 30)], newAt('02000002')), reference)?.cause).toBe('nonpay');
  });
});

const onPayroll = { quarter: '2027Q1', asOf: '2027-03-01', officeId: '02000002', carrierId: 'ALDER01' };

describe.each([
  ['an open suggestion', coverage({ suggestion: 'offered' })],
  ['a rejected payroll record', coverage({ payrollRecords: [{ ...onPayroll, pairing: 'rejected' }] })],
  ['a later payment', coverage({ payrollRecords: [{ ...onPayroll, pairing: 'paired' }] })],
  ['payroll records that nobody has checked', null],
])('a 160 with %s', (_, known) => {
  it.each<[MarkedAction[], Partial<Evidence>, string]>([
    [[action('317', 30)], {}, 'separated'],
    [[action('460', 400)], {}, 'nonpay-expired'],
    [[action('460', 30)], {}, 'nonpay 540 640'],
  ])('keeps its cause but is never proposed for termination (%#)', (actions, more, expected) => {
    expect(summary(explain(evidenceWith([160], actions, { ...more, coverage: known }), reference))).toBe(expected);
  });
});
