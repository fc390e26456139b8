import { memberLetterPdf, type MemberLetter } from '.';
import { memberAction, record } from './forms.fixture';
import { letterTextOf } from './member-letter';

const ABOUT = {
  date: '2027-01-04',
  sender: { name: 'Sample Payroll Office', contact: 'benefits@example.gov' },
  reference: 'Review 17',
  enrollee: record(),
  carrierName: 'Alder Health',
  member: memberAction().member,
  codes: [181, 283],
};
const PROOF: MemberLetter = { ...ABOUT, step: 'proof', proofDue: '2027-03-05' };
const textOf = (letter: MemberLetter) => letterTextOf(letter).body.flat().join('\n');

describe('the letter to the enrollee', () => {
  it('says what was found, what to send and by when', () => {
    expect(textOf(PROOF)).toMatch(/Zoë Muñoz turned 26 on June 1, 2025[^]*by March 5, 2027[^]*doctor's certificate/);
  });

  it('gives the last day of coverage and the right to reconsideration', () => {
    const days = { effectiveDate: '2027-03-31', reconsiderationDue: '2027-05-07' };
    const text = textOf({ ...ABOUT, ...days, step: 'removal', reconsideredBy: 'OPM' });
    expect(text).toMatch(/last day of coverage is March 31, 2027[^]*ask OPM in writing to reconsider, by May 7, 2027/);
    expect(text).toContain('Your own coverage is not affected.');
  });

  it('answers a reconsideration either way', () => {
    expect(textOf({ ...ABOUT, step: 'upheld', effectiveDate: '2027-03-31' })).toMatch(/it stands.*March 31, 2027/);
    expect(textOf({ ...ABOUT, step: 'verified', wasRemoved: true })).toContain('restore coverage with no gap');
  });

  it('leaves a blank for a date that is not yet set', () => {
    expect(textOf({ ...PROOF, proofDue: null })).toMatch(/by _+:/);
  });

  it('has a ground for every error, and shows no SSN', async () => {
    const letter = { ...PROOF, enrollee: null, codes: [181, 182, 183, 184, 185, 186, 187] };
    expect(letterTextOf(letter).body.flatMap((part) => (Array.isArray(part) ? part.length : []))).toEqual([7, 7]);
    expect(textOf(letter)).not.toMatch(/\d{9}/);
    expect((await memberLetterPdf(letter)).toString('latin1', 0, 5)).toBe('%PDF-');
  });
});
