import { explainByActions, type Evidence, type MarkedAction } from '.';
import { action, ago, evidenceWith, record, reference, withPayCalendar } from './evidence.fixture';

const SOUTH = { payrollOffice: '02000002' };
const resigned = action('317', 30);
const onLeave = action('460', 500);
const explained = (actions: MarkedAction[], more: Partial<Evidence> = {}) =>
  explainByActions(evidenceWith([160], actions, more), withPayCalendar());
const enrolledOn = (daysAgo: number) => ({ carrier: record({ effectiveDate: ago(daysAgo).replaceAll('-', '') }) });

describe.each([
  ['separated', resigned, 30],
  ['nonpay-expired', onLeave, 500],
])('%s', (cause, standing, days) => {
  const cancellation = action('001', days, { correctedNoa: standing.noa });

  it.each<[string, MarkedAction[], RegExp]>([
    [
      'a cancellation that found no action',
      [standing, action('001', 5, { correctedNoa: standing.noa })],
      /cancellation \(001\) of November 26, 2026 found no action/,
    ],
    ['an old correction that found none', [standing, action('002', 900, { correctedNoa: '800' })], /found no action/],
    ["another office's cancellation", [standing, { ...cancellation, ...SOUTH }], /A row of payroll office 02000002/],
    ['a row of the same day that was left out', [standing, action('MSC', days)], /\(MSC\).*left out/],
    ['a row after the as-of date that was left out', [standing, action('MSC', -9)], /left out/],
    ['an appointment after the as-of date', [standing, action('101', -5)], /appointment \(101\) of December 6/],
    ['a seasonal return after the as-of date', [standing, action('280', -5)], /\(280\)/],
    ['a return of the same day, listed first', [action('292', days), standing], /return to duty \(292\)/],
    [
      'an action that was issued again',
      [
        { ...cancellation, upload: 1 },
        { ...standing, upload: 2 },
      ],
      /once cancelled/,
    ],
    ['a cancellation that was kept from netting', [standing, { ...cancellation, keep: true }], /once cancelled/],
    ['a later action at another office', [standing, action('800', 10, SOUTH)], /02000002 has this person's latest/],
    ['an appointment elsewhere after the as-of date', [standing, action('101', -5, SOUTH)], /02000002 has/],
  ])('is in doubt with %s', (_, actions, doubt) => {
    const found = explained(actions);
    expect(found).toMatchObject({ cause, proposal: null, evidence: expect.stringMatching(doubt) });
    expect(found?.termination?.effectiveDate).toBeUndefined();
  });

  it.each<[string, MarkedAction[]]>([
    ['nothing else', [standing]],
    ['a row that was left out before it', [action('MSC', days + 1), standing]],
    ["another office's earlier actions", [action('101', 2000, SOUTH), action('317', 900, SOUTH), standing]],
    ['a held timecard and an election', [standing, action('TIME', 20), action('FEHB', 20)]],
    ['a copy of itself', [standing, standing]],
  ])('proposes a termination with %s', (_, actions) => {
    expect(explained(actions)).toMatchObject({ cause, proposal: { action: cause === 'separated' ? 610 : 620 } });
  });
});

describe("the carrier's effective date", () => {
  // The 365th day of the leave is July 18, 2026, in the period that ends on July 25, 129 days before the as-of date.
  it.each<[MarkedAction, number, boolean]>([
    [resigned, 30, true],
    [resigned, 29, false],
    [onLeave, 129, true],
    [onLeave, 128, false],
  ])('casts doubt only after the end of the enrollment (%#)', (standing, daysAgo, proposes) => {
    expect(explained([standing], enrolledOn(daysAgo))?.proposal !== null).toBe(proposes);
  });
});

describe('a not-to-exceed date', () => {
  const until = (daysAgo: number) => ({ nteDate: ago(daysAgo) });

  it.each<[string, MarkedAction[], boolean]>([
    ['has passed', [action('460', 500, until(1))], false],
    ['is the as-of date', [action('460', 500, until(0))], true],
    ['was extended', [action('460', 500, until(300)), action('773', 299, until(-30))], true],
    ['was extended, and has passed again', [action('460', 500, until(300)), action('772', 299, until(9))], false],
    ['belongs to an earlier spell', [action('460', 900, until(800)), action('292', 799), onLeave], true],
  ])('that %s', (_, actions, proposes) => {
    const found = explained(actions);
    expect([found?.cause, found?.proposal !== null]).toEqual(['nonpay-expired', proposes]);
  });
});

describe('the dates of a termination', () => {
  it('is the last day of the pay period', () => {
    expect(explained([resigned])).toMatchObject({
      evidence: expect.stringContaining('that pay period, on November 14, 2026'),
      termination: { effectiveDate: '2026-11-14' },
    });
    expect(explained([onLeave])?.termination).toEqual({ effectiveDate: '2026-07-25' });
  });

  it('is left to the office where its pay calendar is not known', () => {
    expect(explainByActions(evidenceWith([160], [resigned]), reference)).toMatchObject({ proposal: { action: 610 } });
    expect(explainByActions(evidenceWith([160], [resigned]), reference)?.termination).toEqual({});
  });

  it.each([[['388']], [[]]])('gives the day of a death (remarks %j)', (remarks) => {
    expect(explained([action('350', 30, { remarks })])?.termination).toEqual({
      effectiveDate: '2026-11-14',
      deathDate: '2026-11-01',
    });
  });
});
