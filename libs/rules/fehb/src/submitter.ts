import type { Day } from './day';
import type { PayCycle } from './rates';
import type { SubmitterFormat } from './submitter-format';
import type { Threshold } from './threshold';

export const SIDES = ['payroll', 'carrier'] as const;
export type Side = (typeof SIDES)[number];

export const SUBMITTER_NOUN: Record<Side, string> = { payroll: 'payroll office', carrier: 'carrier' };

/** An office's id has 8 characters and a carrier's at most 7, so none is both. */
export function sideOf(submitterId: string): Side {
  return submitterId.length === 8 ? 'payroll' : 'carrier';
}

/** A payroll office or a carrier. */
export interface Submitter {
  id: string;
  name: string;
  emails: string[];
  active: boolean;
  /** Null where its side's default applies. */
  threshold: Threshold | null;
  /** Null where its files need no description. */
  layout: SubmitterFormat | null;
  /** What its X12 files call it, where that is not its id. */
  ediId?: string | null;
}

export interface Office extends Submitter {
  payCycle: PayCycle;
  /** The last day of any one of its pay periods, where that is known. */
  payPeriodEnd?: Day | null;
  /** Empty for an office that pays annuitants or former employees. */
  pois: string[];
}

export interface Carrier extends Submitter {
  /** The first two characters of its enrollment codes. */
  planCodes: string[];
}
