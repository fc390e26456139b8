import { formatDay, type Day, type EnrollmentRecord, type Quarter } from '@cler/fehb';
import { isSamePerson, type Identity } from './enrollee-identity';

/** A payroll record in force that has the enrollee of a discrepancy. */
export interface PayrollRecordOfEnrollee {
  quarter: Quarter;
  /** Of its file. */
  asOf: Day;
  /** It is of a pay period, which ends on `asOf`. No run takes it, so it counts as paired unless it is rejected. */
  isPayPeriod?: boolean;
  /** Its sender. */
  officeId: string;
  /** The owner of its enrollment code. */
  carrierId: string | null;
  /** `pending` where no run has taken its file yet. */
  pairing: 'paired' | 'unpaired' | 'rejected' | 'pending';
}

/** What is known today that bears on ending the coverage that a discrepancy's carrier gives. */
export interface CoverageEvidence {
  quarter: Quarter;
  officeId: string | null;
  carrierId: string | null;
  /** Whether the quarter's latest run finds the discrepancy. */
  found: boolean;
  /** The discrepancy's own records. */
  payroll: EnrollmentRecord | null;
  carrier: EnrollmentRecord | null;
  suggestion: 'offered' | 'confirmed' | 'dismissed' | null;
  /** Of the discrepancy's quarter and every later one, and of the pay periods that end after its as-of date, from any office. */
  payrollRecords: readonly PayrollRecordOfEnrollee[];
  /** Later quarters that are archived, so that their records are missing from `payrollRecords`. */
  archivedQuarters: readonly Quarter[];
  officeHasOnlyTypedRecords: boolean;
}

/** The ending that is asked for. A proposal or a disenrollment has none of these. */
export interface Ending {
  /** Whom its form names. */
  enrollee?: Identity;
  /** Whether the discrepancy's codes or records have changed since the form was released, or the answer given. */
  recordsChanged?: boolean;
  /** The office has said that it knows of its own payments up to this as-of date. */
  despitePaymentUpTo?: Day | null;
}

export const BAR_KINDS = [
  'paid-by-another-office',
  'suggestion',
  'rejected-record',
  'unpaired-record',
  'no-carrier-record',
  'another-person',
  'records-changed',
  'typed-records-only',
  'later-quarter-archived',
  'paid-by-own-office',
  'no-longer-found',
] as const;

/** Why coverage may not end. Office and carrier both read it, so it holds no name or SSN. */
export interface Bar {
  kind: (typeof BAR_KINDS)[number];
  reason: string;
  remedy: string;
}

type Rule = (evidence: CoverageEvidence, ending: Ending) => Omit<Bar, 'kind'> | false | undefined;

const RULES: Record<Bar['kind'], Rule> = {
  'paid-by-another-office': (evidence) => {
    const payment = paymentsTo(evidence).find(({ officeId }) => officeId !== evidence.officeId);
    return (
      payment && {
        reason: `Payroll office ${payment.officeId} pays this carrier for the enrollee in ${timeOf(payment)}.`,
        remedy: 'Only that office can end the enrollment. If it must act, answer with action 630 and name it.',
      }
    );
  },
  suggestion: ({ suggestion }) =>
    suggestion === 'confirmed'
      ? {
          reason: 'The office has confirmed that a payroll record is the same person.',
          remedy: 'Send a form that corrects the enrollment, or undo the confirmation if it was a mistake.',
        }
      : suggestion === 'offered' && {
          reason: 'A suggested record may be the same person.',
          remedy: 'The office must look at the suggestion, and dismiss it if they are different people.',
        },
  'rejected-record': ({ payrollRecords }) => {
    const record = payrollRecords.find(({ pairing }) => pairing === 'rejected');
    return (
      record && {
        reason: `The enrollee is on a rejected payroll record of office ${record.officeId} in ${timeOf(record)}, so premiums may still be withheld.`,
        remedy: 'That office must correct or remove the record in a replacement file.',
      }
    );
  },
  'unpaired-record': (evidence) => {
    const record = evidence.payrollRecords.find((each) => isUnexplained(each, evidence));
    return (
      record && {
        reason: `The enrollee is on a payroll record of office ${record.officeId} in ${record.quarter} that is paired with no carrier record.`,
        remedy: 'Settle that record first: premiums may be withheld for this enrollment.',
      }
    );
  },
  'no-carrier-record': ({ carrier }) =>
    !carrier && {
      reason: 'The carrier lists no enrollment here that could end.',
      remedy: 'If the withholding is wrong, answer that the office corrects it.',
    },
  'another-person': (evidence, { enrollee }) =>
    enrollee &&
    !isSamePerson(enrollee, evidence) && {
      reason: "The form names another person than the carrier's record.",
      remedy: "Give the name, SSN and ids as the carrier's record has them.",
    },
  'records-changed': (_, { recordsChanged }) =>
    recordsChanged && {
      reason: "The discrepancy's codes or records have changed since the office decided to end the enrollment.",
      remedy: 'The office must look at them again, and release its form anew if it still holds.',
    },
  'typed-records-only': ({ officeHasOnlyTypedRecords, quarter }) =>
    officeHasOnlyTypedRecords && {
      reason: `The office has only typed records in ${quarter}, and no file, so an enrollee's absence shows nothing.`,
      remedy: 'The office must send its enrollment file.',
    },
  'later-quarter-archived': ({ archivedQuarters: [archived] }) =>
    archived !== undefined && {
      reason: `${archived} is archived, so CLER cannot tell whether payroll paid for the enrollee then.`,
      remedy: "If the carrier still lists the enrollee, answer the current quarter's discrepancy.",
    },
  'paid-by-own-office': (evidence, { despitePaymentUpTo }) => {
    const payment = paymentsTo(evidence).find(({ asOf }) => !despitePaymentUpTo || asOf > despitePaymentUpTo);
    return (
      payment && {
        reason: `Payroll office ${payment.officeId} pays this carrier for the enrollee in ${timeOf(payment)}.`,
        remedy:
          'If the enrollment must end all the same, the office must say in its answer that it knows of the payment.',
      }
    );
  },
  'no-longer-found': ({ found }) =>
    !found && { reason: 'The latest reconciliation no longer finds the discrepancy.', remedy: 'It needs no answer.' },
};

/**
 * Why the coverage may not end, or null where it may. Every step toward an ending asks this again, because the
 * evidence changes between steps. A bar that the office can overrule is given only where no firmer one stands.
 */
export function barToEndingCoverage(evidence: CoverageEvidence, ending: Ending = {}): Bar | null {
  for (const kind of BAR_KINDS) {
    const bar = RULES[kind](evidence, ending);
    if (bar) return { kind, ...bar };
  }
  return null;
}

/** What an office that answers `despitePayment` today knows of. A later payment bars the ending again. */
export function lastPaymentDay(evidence: CoverageEvidence): Day | null {
  return paymentsTo(evidence).reduce<Day | null>((last, { asOf }) => (last && last > asOf ? last : asOf), null);
}

function timeOf({ isPayPeriod, asOf, quarter }: PayrollRecordOfEnrollee): string {
  return isPayPeriod ? `the pay period ending ${formatDay(asOf)}` : quarter;
}

function paymentsTo({ payrollRecords, carrierId }: CoverageEvidence): PayrollRecordOfEnrollee[] {
  return payrollRecords.filter((record) => record.carrierId !== null && record.carrierId === carrierId);
}

/** A record under the carrier's own code is a plain payment, unless the discrepancy's own run could not pair it. */
function isUnexplained(record: PayrollRecordOfEnrollee, { quarter, carrierId }: CoverageEvidence): boolean {
  const paysCarrier = record.carrierId === carrierId;
  if (record.pairing === 'unpaired') return record.quarter === quarter || !paysCarrier;
  return record.pairing === 'pending' && !paysCarrier && (record.quarter === quarter || record.carrierId === null);
}
