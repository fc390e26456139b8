import type { EnrollmentRecord, Side } from '@cler/fehb';
import { IntMap } from '../columns/int-map';
import { mix } from '../hashing';
import { foldName } from '../names';
import type { Entry, ComparedFields } from '../pair/entry';
import { formsOf, type NameForms } from './nicknames';

/** A value that records share by reference, so that comparing two is one step and its frequency is at hand. */
export interface Value {
  text: string;
  /** Unique among all values. */
  id: number;
  count: number;
  /** A bit for each letter that it holds. */
  letters: number;
  /** Only of a name that is or has a nickname. */
  forms: NameForms | null;
}

/** What is compared when looking for a likely counterpart. A blank field is null. */
export interface Features {
  /** The digits of the enrollee SSN as sent, with a dropped leading zero put back; NO_DIGITS for a placeholder. */
  digits: number;
  first: Value | null;
  last: Value | null;
  middleInitial: Value | null;
  office: Value | null;
  code: Value | null;
  effectiveDate: Value | null;
}

/** A record that may be another's counterpart. */
export interface Profile extends Features, Pick<Entry, 'ssn' | 'annuitantSsn' | 'pseudoSsn' | 'payrollId'> {
  rejected: boolean;
  /** A number that stands for the id, or 0. */
  carrierId: number;
}

export type ProfileAt = (row: number) => Profile;

export const NO_DIGITS = -1;

const SSN_DIGITS = 9;

function lettersOf(text: string): number {
  let letters = 0;
  for (let at = 0; at < text.length; at++) letters |= 1 << (text.charCodeAt(at) & 31);
  return letters;
}

function digitsOf({ ssn }: ComparedFields, record: EnrollmentRecord): number {
  if (ssn !== 0) return ssn;
  const digits = record.ssn.replace(/\D/g, '');
  return digits.length === SSN_DIGITS - 1 || digits.length === SSN_DIGITS - 2 ? Number(digits) : NO_DIGITS;
}

/** Takes a whole name apart: the last name runs to the comma, or else is one word. */
function namesOf(side: Side, entry: ComparedFields, record: EnrollmentRecord): [first: string, last: string] {
  if (side === 'carrier' || entry.first !== '') return [entry.first, entry.last];
  const parts = /^([^,]+),\W*(\S+)/.exec(record.lastName) ?? /^(\S+)\s+(\S+)/.exec(record.lastName);
  return parts ? [foldName(parts[2]!), foldName(parts[1]!)] : ['', entry.last];
}

/** Counts values over the records that it is shown, to tell a rare name from a common one. */
export class Population {
  size = 0;
  /** For each place in an SSN, how often each digit stands there. */
  readonly digitCounts = Array.from({ length: SSN_DIGITS }, () => new Uint32Array(10));

  /** By id. */
  private readonly values: (Value | null)[] = [null];
  /** By id too, so that a text is had without a further read from memory. */
  private readonly texts = [''];
  // First and last names are counted together, since they get swapped.
  private readonly names = new Map<string, Value>();
  private readonly initials = new Map<string, Value>();
  private readonly offices = new Map<string, Value>();
  private readonly codes = new Map<string, Value>();
  private readonly dates = new Map<string, Value>();
  private readonly together = new IntMap();

  add({ side, entry, record }: { side: Side; entry: ComparedFields; record: EnrollmentRecord }): Features {
    const [first, last] = namesOf(side, entry, record);
    const features = {
      digits: digitsOf(entry, record),
      first: this.count(this.names, first),
      last: this.count(this.names, last),
      middleInitial: this.count(this.initials, foldName(record.middleName).slice(0, 1)),
      office: this.count(this.offices, entry.office),
      code: this.count(this.codes, entry.code),
      effectiveDate: this.count(this.dates, record.effectiveDate),
    };
    this.size++;
    if (features.digits !== NO_DIGITS)
      for (let at = SSN_DIGITS - 1, rest = features.digits; at >= 0; at--, rest = (rest / 10) | 0)
        this.digitCounts[at]![rest % 10]!++;
    this.countTogether(features.first, features.last);
    this.countTogether(features.office, features.code);
    return features;
  }

  valueWith(id: number): Value | null {
    return this.values[id] ?? null;
  }

  textOf(id: number): string {
    return this.texts[id]!;
  }

  /** How many records have both values. */
  countOfBoth(a: Value, b: Value): number {
    return this.together.get(mix(a.id, b.id));
  }

  private countTogether(a: Value | null, b: Value | null): void {
    if (a && b) this.together.increment(mix(a.id, b.id));
  }

  private count(values: Map<string, Value>, text: string): Value | null {
    if (text === '') return null;
    let value = values.get(text);
    if (!value) {
      values.set(
        text,
        (value = { text, id: this.values.length, count: 0, letters: lettersOf(text), forms: formsOf(text) }),
      );
      this.values.push(value);
      this.texts.push(text);
    }
    value.count++;
    return value;
  }
}
