import { lastCoveredDay, reviewClocks } from '.';

it('gives 60 days for proof, 60 to seek reconsideration and 30 to answer', () => {
  const days = { proofAskedOn: '2027-01-04', decidedOn: '2027-03-08', reconsiderationAskedOn: '2027-04-20' };
  const { deadlines, next } = reviewClocks(days, '2027-05-07');
  expect(deadlines.map(({ day }) => day)).toEqual(['2027-03-05', '2027-05-07', '2027-05-20']);
  expect(next?.step).toBe('reconsideration');
});

it('lets an extension lengthen a clock, and never shorten it', () => {
  const dueWith = (proofExtendedTo: string) =>
    reviewClocks({ proofAskedOn: '2027-01-04', proofExtendedTo }, '2027-01-04').next?.day;
  expect([dueWith('2027-04-01'), dueWith('2027-02-01')]).toEqual(['2027-04-01', '2027-03-05']);
});

it('covers a child for 31 days after the 26th birthday, which for February 29 is March 1', () => {
  expect(['2000-10-31', '2000-02-29'].map(lastCoveredDay)).toEqual(['2026-12-01', '2026-04-01']);
});
