import {
  carrierCopy,
  disenrollmentClocks,
  formPdf,
  formSchema,
  maskedCopy,
  prefillForm,
  releaseProblems,
  releaseWarnings,
  type Form,
} from '.';
import { isCountry } from './address';
import { sectionsOf } from './form-sections';
import { child, election, enrollee, PSEUDO_SSN, record, reference, SSN, termination } from './forms.fixture';

const gapsIn = (form: Form) => releaseProblems(form, reference).map(({ where }) => where);

describe('a draft', () => {
  it('may leave everything out, and is tidied', () => {
    const draft = formSchema.parse({ kind: 'sf2809', enrollee: { ssn: '321-54-9876' }, newEnrollmentCode: ' a11' });
    expect(draft).toMatchObject({
      enrollee: { ssn: SSN, address: { city: '' } },
      newEnrollmentCode: 'A11',
      family: [],
    });
  });

  it.each([
    { family: Array(11).fill(child) },
    { effectiveDate: '2026-02-30' },
    { remarks: 'x'.repeat(401) },
    { election: 'quit' },
  ])('may not hold what cannot be sent (%#)', (fields) =>
    expect(formSchema.safeParse({ kind: 'sf2809', ...fields }).success).toBe(false),
  );
});

describe('the check before release', () => {
  it.each<[string, Form, string[]]>([
    ['a complete election', election({ family: Array(10).fill(child) }), []],
    ['a complete termination', termination({ extensionApplies: false }), []],
    [
      'an empty draft',
      formSchema.parse({ kind: 'sf2810' }),
      [
        'enrollee.lastName',
        'enrollee.ssn',
        'change',
        'enrollmentCode',
        'effectiveDate',
        'payrollOffice',
        'official.name',
      ],
    ],
    ['a termination that is silent on the extension', termination({ extensionApplies: null }), ['extensionApplies']],
    ['a change of name with no name', termination({ change: 'name-change' }), ['newName.lastName']],
    ['a code with no rates', election({ newEnrollmentCode: 'ZZ9' }), ['newEnrollmentCode']],
    ['Self Only with a child', election({ newEnrollmentCode: 'A11' }), ['family']],
    ['Self Plus One with two children', election({ newEnrollmentCode: 'A13', family: [child, child] }), ['family']],
    ['Self and Family with nobody', election({ family: [] }), []],
    [
      'a half-filled family member',
      election({ family: [child, { lastName: 'Lee', ssn: '123' }] }),
      ['family.1.ssn', 'family.1.firstName', 'family.1.birthDate', 'family.1.relationship'],
    ],
    ['a cancellation that names a new code', election({ election: 'cancel' }), ['enrollmentCode', 'newEnrollmentCode']],
    [
      'half an address',
      election({ enrollee: { ...enrollee, address: { line1: '1 Example Way', city: 'Sampleton' } } }),
      ['enrollee.address.state', 'enrollee.address.zip'],
    ],
    [
      'an address abroad',
      election({ enrollee: { ...enrollee, address: { line1: 'Calle 1', city: 'Colón', country: 'PA' } } }),
      [],
    ],
  ])('%s', (_, form, gaps) => expect(gapsIn(form)).toEqual(gaps));

  it.each<[object, string[]]>([
    [{ state: 'ZZ' }, ['state']],
    [{ state: 'ON' }, ['state']],
    [{ state: 'AE', city: 'APO', zip: '09001', country: 'us' }, []],
    [{ city: 'X' }, ['city']],
    [{ city: '**' }, ['city']],
    [{ line1: '~' }, ['line1']],
    [{ zip: '2200' }, ['zip']],
    [{ country: 'UK' }, ['country']],
    [{ country: 'ZZ' }, ['country']],
    [{ country: 'U' }, ['country']],
    [{ country: 'CA', state: 'ON', zip: 'k1a 0b1' }, []],
    [{ country: 'CA' }, ['state', 'zip']],
    [{ country: 'GB', state: '', zip: 'SW1A 1AA' }, []],
    [{ country: 'DE', state: 'BY', zip: '8' }, ['state', 'zip']],
  ])('an address with %j', (fields, gaps) => {
    const address = { ...enrollee.address, ...fields };
    expect(gapsIn(election({ enrollee: { ...enrollee, address } }))).toEqual(
      gaps.map((gap) => `enrollee.address.${gap}`),
    );
    expect(gapsIn(election({ family: [{ ...child, address }] }))).toEqual(gaps.map((gap) => `family.0.address.${gap}`));
  });

  it('knows the 249 countries of ISO 3166', () => {
    const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
    expect(letters.flatMap((first) => letters.map((second) => first + second)).filter(isCountry)).toHaveLength(249);
  });

  it.each<[string, Form, string[]]>([
    ['a whole enrollment', election(), []],
    ['an enrollment with no address', election({ enrollee: { ...enrollee, address: {} } }), ['enrollee.address.line1']],
    ["a termination at a pay period's end", termination(), []],
    ['a termination within a pay period', termination({ effectiveDate: '2026-11-02' }), ['effectiveDate']],
  ])('refuses nothing in %s, and warns where it should', (_, form, warnings) => {
    expect(gapsIn(form)).toEqual([]);
    expect(releaseWarnings(form, reference).map(({ where }) => where)).toEqual(warnings);
  });
});

describe('prefilling', () => {
  const source = { payroll: null, carrier: null, officeId: '01000001', official: { name: 'Benefits Desk' } };

  it('enrolls someone whom only the office lists, ready for release', () => {
    const form = prefillForm('sf2809', { ...source, payroll: record({ firstName: '', lastName: 'LEE, ANN M' }) });
    expect(form).toMatchObject({
      election: 'enroll',
      newEnrollmentCode: 'A11',
      effectiveDate: '2026-01-11',
      enrollee: { lastName: 'LEE', firstName: 'ANN', middleName: 'M', ssn: SSN },
    });
    expect(gapsIn(form)).toEqual([]);
  });

  it("changes the carrier's code to the office's", () => {
    const form = prefillForm('sf2809', {
      ...source,
      payroll: record({ enrollmentCode: 'A12', effectiveDate: '99999999' }),
      carrier: record({ carrierId: 'M1' }),
    });
    expect(form).toMatchObject({
      election: 'change',
      enrollmentCode: 'A11',
      newEnrollmentCode: 'A12',
      effectiveDate: '',
      enrollee: { carrierId: 'M1' },
    });
  });

  it('drafts a termination, but never dates it from the start of the enrollment', () => {
    const form = prefillForm('sf2810', { ...source, carrier: record() });
    expect(form).toMatchObject({ change: 'termination', extensionApplies: true, enrollmentCode: 'A11' });
    expect(gapsIn(form)).toEqual(['effectiveDate']);
  });

  it('drafts a transfer where the carrier names another office', () => {
    const form = prefillForm('sf2810', {
      ...source,
      payroll: record(),
      carrier: record({ payrollOffice: '02000002' }),
    });
    expect(form).toMatchObject({ change: 'transfer-in', payrollOffice: '01000001' });
  });
});

describe('copies', () => {
  it("hides a pseudo SSN's real one from the carrier, wherever it was typed", () => {
    const form = election({
      enrollee: { ...enrollee, pseudoSsn: PSEUDO_SSN, payrollId: `A${SSN}` },
      remarks: 'Was 321-54-9876.',
    });
    expect(carrierCopy(form)).toMatchObject({
      enrollee: { ssn: '', payrollId: '', pseudoSsn: PSEUDO_SSN },
      remarks: 'Was [SSN].',
      family: [{ ssn: child.ssn }],
    });
  });

  it('does so when only the payroll record has the pseudo SSN', () => {
    expect(carrierCopy(election(), record({ pseudoSsn: PSEUDO_SSN })).enrollee).toMatchObject({
      ssn: '',
      pseudoSsn: PSEUDO_SSN,
    });
  });

  it('leaves any other form whole', () => {
    expect(carrierCopy(election(), record())).toEqual(election());
  });

  it('masks every SSN when asked', () => {
    expect(JSON.stringify(maskedCopy(election({ remarks: SSN })))).not.toMatch(/\d{9}/);
  });
});

describe('printing', () => {
  const pagesOf = (pdf: Buffer) => pdf.toString('latin1').match(/\/Type \/Page\b/g)?.length;

  it('says to which day the extension runs', () => {
    expect(JSON.stringify(sectionsOf(termination()))).toContain('continues through December 15, 2026');
  });

  it('fits a small form on one page, and carries ten family members over', async () => {
    expect(pagesOf(await formPdf(election(), { draft: true }))).toBe(1);
    expect(pagesOf(await formPdf(election({ family: Array(10).fill(child) }), { draft: false }))).toBe(3);
  });
});

describe('the clocks of a disenrollment', () => {
  const started = { documentsAskedOn: '2027-01-04', noticeSentOn: '2027-02-05' };

  it('run 31 days from the request, and 31 and 60 days from the notice', () => {
    expect(disenrollmentClocks(started, '2027-01-04').deadlines.map(({ day }) => day)).toEqual([
      '2027-02-04',
      '2027-03-08',
      '2027-04-06',
    ]);
  });

  it.each([
    ['2027-02-04', 'documents'],
    ['2027-02-05', 'disenrollment'],
    ['2027-04-06', 'reconsideration'],
    ['2027-04-07', undefined],
  ])('on %s, the next is %s', (today, step) => expect(disenrollmentClocks(started, today).next?.step).toBe(step));

  it('do not run before they start', () => {
    expect(disenrollmentClocks({ documentsAskedOn: null, noticeSentOn: null }, '2027-01-04')).toEqual({
      deadlines: [],
      next: null,
    });
  });
});
