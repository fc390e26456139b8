import { nonpayReminder } from '.';
import { action, evidenceWith, record, reference } from './evidence.fixture';

describe('the nonpay reminder', () => {
  it("gives the last day of coverage and the employee's share missed so far", () => {
    expect(nonpayReminder(evidenceWith([160], [action('460', 61)]), reference)).toMatchObject({
      since: '2026-10-01',
      lastDay: '2027-09-30',
      periodsMissed: 4,
      employeeShare: 15000,
      missed: 60000,
      text: expect.stringMatching(/only if the enrollee elected it.*September 30, 2027.*\$600\.00/),
    });
  });

  it('counts earlier spells toward the limit, and not toward what is owed', () => {
    const actions = [action('460', 161), action('292', 71), action('460', 61)];
    expect(nonpayReminder(evidenceWith([160], actions), reference)).toMatchObject({
      earlierDays: 90,
      lastDay: '2027-07-02',
      periodsMissed: 4,
    });
  });

  it("says nothing of another office's leave", () => {
    expect(
      nonpayReminder(evidenceWith([160], [action('460', 61, { payrollOffice: '02000002' })]), reference),
    ).toBeNull();
  });

  it('allows 24 months of uniformed service', () => {
    expect(nonpayReminder(evidenceWith([160], [action('473', 61)]), reference)?.lastDay).toBe('2028-09-30');
  });

  it('stops counting when coverage ends', () => {
    expect(nonpayReminder(evidenceWith([160], [action('460', 900)]), reference)?.periodsMissed).toBe(26);
  });

  it('gives no amount for a code with no rate', () => {
    const unknown = { carrier: record({ enrollmentCode: 'ZZ9' }) };
    expect(nonpayReminder(evidenceWith([160], [action('460', 61)], unknown), reference)?.missed).toBeNull();
  });

  it('says nothing after a return to duty', () => {
    expect(nonpayReminder(evidenceWith([160], [action('460', 61), action('292', 1)]), reference)).toBeNull();
  });
});
