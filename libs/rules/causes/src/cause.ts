import type { Cents, Day, EnrollmentRecord, Quarter } from '@cler/fehb';
import type { CoverageEvidence } from './ending-coverage';
import type { LastQuarter } from './last-quarter';
import type { MarkedAction } from './netting';

export const CAUSE_TITLES = {
  'rejected-by-payroll': 'Personnel action rejected by payroll',
  retired: 'Retired, with coverage continuing',
  transferred: 'Transferred to another payroll office',
  'unclear-separation': 'Separated, and coverage may continue',
  separated: 'Separated',
  nonpay: 'In nonpay status',
  'nonpay-expired': 'In nonpay status past the limit of coverage',
  'furlough-cancelled': 'Furlough cancelled after a shutdown',
  'salary-advance': 'Paid by salary advance',
  'timecard-held': 'Timecard held',
  'paid-manually': 'Paid by hand, outside the payroll system',
  'carrier-missed-election': 'Carrier missed an election',
  'payroll-missed-election': 'Payroll missed an election',
  'new-hire': 'Newly hired',
  'withholding-not-started': 'Newly hired, and withholding not started',
  'office-change': 'Agency or personnel office changed',
  'appeared-elsewhere': 'Just appeared under another payroll office',
  'not-yet-effective': 'Effective after the as-of date',
  'last-years-rate': "Withheld at last year's rate",
  'two-pay-periods': 'Withheld for two pay periods',
  'another-premium': "Withheld at another enrollment code's premium",
  'one-person': 'One person on two records that could not be paired',
  'paid-next-period': 'Paid in a later pay period',
  'plan-ended': 'Plan ended, and one side still has it',
  'payroll-changed': "Only payroll's enrollment code changed",
  'carrier-changed': "Only the carrier's enrollment code or office changed",
  'both-changed': 'Both enrollment codes changed',
  'ssn-changed': 'An SSN changed on one side',
  'old-plan-not-ended': 'Changed plans, and the old one has not ended',
  'new-to-payroll': 'New on the payroll, and not yet with the carrier',
  'new-to-carrier': 'New with the carrier, and not yet on the payroll',
  'dropped-by-carrier': 'No longer listed by the carrier',
  'dropped-by-payroll': 'No longer listed by payroll',
  'not-corrected': 'Not corrected since last quarter',
  'same-as-last-quarter': 'Needed no action last quarter',
} as const;
export type Cause = keyof typeof CAUSE_TITLES;

/** What is known about one discrepancy, or about one record with a warning. */
export interface Evidence {
  codes: readonly number[];
  quarter: Quarter;
  asOf: Day;
  payroll: EnrollmentRecord | null;
  carrier: EnrollmentRecord | null;
  /** The discrepancy's office. */
  officeId: string | null;
  /** The discrepancy's carrier. */
  carrierId: string | null;
  /** That person's actions at every office, as they were sent and not yet netted. */
  actions: readonly MarkedAction[];
  /** It has a suggestion that nobody has dismissed. */
  hasOpenSuggestion: boolean;
  /** The office has confirmed its suggestion. */
  isOnePerson?: boolean;
  /** What says whether its coverage may end. Where it was not gathered, no termination is proposed. */
  coverage: CoverageEvidence | null;
  /** On a 166, the offices that list the enrollee. */
  listedBy?: readonly string[];
  /** On a 167, the quarter's other findings with a carrier record that has this SSN. */
  duplicates?: readonly Pick<Evidence, 'officeId' | 'carrierId' | 'payroll' | 'carrier'>[];
  /** On a 160, the enrollee's records in pay-period files, of any office, oldest first. */
  laterPremiums?: readonly LaterPremium[];
  lastQuarter?: LastQuarter;
  lastAnswer?: LastAnswer | null;
}

export interface LaterPremium {
  officeId: string;
  periodEnd: Day;
  /** The owner of its enrollment code. */
  carrierId: string | null;
  amount: Cents;
  rejected: boolean;
}

/** The office's answer to the same errors in the quarter before. */
export interface LastAnswer extends Pick<Proposal, 'reason' | 'action' | 'otherOffice'> {
  /** The carrier's word, where the answer asked it to act. */
  carrier?: 'awaited' | 'confirmed' | 'disputed';
}

/** A response for a person to accept. */
export interface Proposal {
  reason: number;
  action: number;
  /** The form to draft. */
  form?: 'sf2809' | 'sf2810';
  /** The office that must act, where the action is 630 and it is known. */
  otherOffice?: string;
}

export interface Explanation {
  cause: Cause;
  /** In words, with no name or SSN. */
  evidence: string;
  proposal: Proposal | null;
  /** The cause's proposal ends an enrollment. It is withheld unless the evidence has its `coverage`, and that allows it. */
  endsEnrollment?: true;
  /** What a termination should say, whether or not one is proposed. */
  termination?: TerminationDates;
  /** What any other proposed form should say, where its records do not tell. */
  prefill?: Prefill;
  /** The office whose action the evidence cites, where that is not the discrepancy's own. */
  citedOffice?: string;
}

export interface TerminationDates {
  /** The last day of the pay period. Absent where it cannot be worked out, or is in doubt. */
  effectiveDate?: Day;
  deathDate?: Day;
}

export interface Prefill {
  election?: 'change';
  change?: 'transfer-in' | 'reinstatement';
  newEnrollmentCode?: string;
  /** Blank where the office must fill it in. */
  effectiveDate?: Day;
  /** For the carrier. */
  remarks?: string;
}

export interface CauseRule<Known> {
  cause: Cause;
  explains: readonly number[] | 'any error';
  /** Errors that it never fits by themselves, but that its proposal may answer too. */
  alsoAnswers?: readonly number[];
  /** Null where the rule does not fit. */
  find: (known: Known) => Omit<Explanation, 'cause'> | null;
}
