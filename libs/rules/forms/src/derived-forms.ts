import { addDays, type EnrollmentRecord } from '@cler/fehb';
import { sf2810Schema, type Form, type Sf2809 } from './form-schemas';

/** A carrier's part in a change of carrier. */
export type Part = 'losing' | 'gaining';

function isElectionOfPlan(form: Form): form is Sf2809 {
  return form.kind === 'sf2809' && (form.election === 'enroll' || form.election === 'change');
}

function asLosingCarrierGets(form: Sf2809, held: EnrollmentRecord | null): Form {
  return sf2810Schema.parse({
    ...form,
    kind: 'sf2810',
    change: 'termination',
    enrollmentCode: held?.enrollmentCode ?? form.enrollmentCode,
    newEnrollmentCode: '',
    effectiveDate: form.effectiveDate && addDays(form.effectiveDate, -1),
    // The new enrollment begins the next day, so there is no gap for an extension to cover.
    extensionApplies: false,
  });
}

function asGainingCarrierGets(form: Sf2809): Form {
  return {
    ...form,
    election: 'enroll',
    enrollmentCode: '',
    enrollee: { ...form.enrollee, carrierId: '' },
    family: form.family.map((member) => ({ ...member, alreadyCovered: false })),
  };
}

/**
 * What each carrier gets of an election that changes the carrier: the losing one ends its enrollment on the day before
 * the gaining one begins another. Any other form is left as it is. `held` is the losing carrier's record.
 */
export function formFor(part: Part | undefined, form: Form, held: EnrollmentRecord | null = null): Form {
  if (!part || !isElectionOfPlan(form)) return form;
  return part === 'losing' ? asLosingCarrierGets(form, held) : asGainingCarrierGets(form);
}

/** The SF 2810 that undoes a form that ended coverage. It takes effect on that form's own date, so that no day is lost. */
export function reinstatementOf(ending: Form, official: Partial<Form['official']> = ending.official): Form {
  const { enrollee, enrollmentCode, payrollOffice, agency, poi, effectiveDate } = ending;
  const same = { enrollee, enrollmentCode, payrollOffice, agency, poi, effectiveDate };
  return sf2810Schema.parse({ ...same, kind: 'sf2810', change: 'reinstatement', official });
}
