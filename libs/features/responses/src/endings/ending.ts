import { createHash } from 'node:crypto';
import { isSamePerson, type Bar } from '@cler/causes';
import { isUsableSsn, type EnrollmentRecord, type Reference } from '@cler/fehb';
import { endsCoverage, type Form, type Part } from '@cler/forms';
import { recordOf, type FindingDetail, type OpenedDiscrepancy } from '@cler/reconciliation';

type Records = Record<'payroll' | 'carrier', EnrollmentRecord | null>;

export function recordsOf({ payroll, carrier }: FindingDetail): Records {
  return { payroll: payroll && recordOf(payroll), carrier: carrier && recordOf(carrier) };
}

/** The carrier whose plan an SF 2809 elects. */
export function electedCarrier(form: Form | null, reference: Reference): string | undefined {
  const elects = form?.kind === 'sf2809' && (form.election === 'enroll' || form.election === 'change');
  return elects ? reference.ownerOf(form.newEnrollmentCode)?.id : undefined;
}

/** Whether asking a discrepancy's carrier to act, with this form or none, ends the enrollment that it holds. */
export function effectOf(
  { codes, carrierId, detail }: Pick<OpenedDiscrepancy, 'codes' | 'carrierId' | 'detail'>,
  form: Form | null,
  reference: Reference,
): { endsCoverage: boolean; part: Part | null } {
  // Without a form, all that a carrier can do about a 160 is to end the enrollment.
  if (!form) return { endsCoverage: codes.includes(160), part: null };
  const loses = detail.carrier !== null && (electedCarrier(form, reference) ?? carrierId) !== carrierId;
  return { endsCoverage: loses || endsCoverage(form), part: loses ? 'losing' : null };
}

/** An election has the SSN of the payroll record. The losing carrier must get the one that it knows the enrollee by. */
export function addressedTo(part: Part | null, form: Form, { payroll, carrier }: Records): Form {
  if (part !== 'losing' || !carrier || !isUsableSsn(carrier.ssn) || form.enrollee.pseudoSsn === carrier.ssn)
    return form;
  if (!isSamePerson(form.enrollee, { carrier: payroll, payroll: carrier })) return form;
  return { ...form, enrollee: { ...form.enrollee, ssn: carrier.ssn } } as Form;
}

export function reinstates(form: Form | null, records: Records): boolean {
  return form?.kind === 'sf2810' && form.change === 'reinstatement' && isSamePerson(form.enrollee, records);
}

/** Changes with the codes and the records' values, but not with their file or line. It is stored, so keep it stable. */
export function digestOf({ codes, detail }: Pick<OpenedDiscrepancy, 'codes' | 'detail'>): string {
  const values = [detail.payroll, detail.carrier].map((found) => found && Object.entries(found.filled).sort());
  return createHash('sha256')
    .update(JSON.stringify([codes, values]))
    .digest('base64url');
}

export const inWords = ({ reason, remedy }: Bar): string => `${reason} ${remedy}`;
