import { payPeriodEnding, planYearOfPeriod, type Cents, type Day, type PayPeriod, type Reference } from '@cler/fehb';
import { indexOfKey, type EnrolleeKey } from './enrollee-key';
import { recordsOfFiles, type PeriodRecords, type ScannedFile } from './period-records';
import { REJECTED } from './period-scan';
import { carrierShareOf, expectedPremium, publishedTotals } from './premium-rules';

export interface OfficePeriod extends PayPeriod {
  office: string;
}

export interface Place {
  file: number;
  line: number;
}

/** What an office collected under one code in one period. */
export interface Payment {
  carrier: string | null;
  enrollmentCode: string;
  enrollees: number;
  amount: Cents;
  carrierShare: Cents | null;
}

/** One enrollee's premium in one period, over all their records. */
export interface Premium {
  expected: Cents;
  paid: Cents;
  enrollmentCode: string;
  place: Place;
}

/** `row` is that of the record whose code counts. */
export type PremiumVisitor = (key: EnrolleeKey, expected: Cents | null, paid: Cents, row: number) => void;

/** Whether the other is a period of another office with a day in common. */
export function overlapsElsewhere(period: OfficePeriod, other: OfficePeriod): boolean {
  return other.office !== period.office && other.start <= period.end && other.end >= period.start;
}

/** One pay period of one office, from its files in force. A rejected record pays nothing. */
export class PeriodPremiums implements OfficePeriod {
  readonly office: string;
  readonly start: Day;
  readonly end: Day;
  private readonly records: PeriodRecords;
  /** For each of the records' codes. */
  private readonly published: Cents[][];

  constructor(
    { office, end }: Omit<OfficePeriod, 'start'>,
    files: ScannedFile[],
    private readonly reference: Reference,
  ) {
    const calendar = reference.office(office);
    [this.office, this.start, this.end] = [office, payPeriodEnding(calendar, end).start, end];
    this.records = recordsOfFiles(files);
    const year = planYearOfPeriod(this);
    this.published = this.records.enrollmentCodes.map((code) =>
      publishedTotals(reference.plan(year, code), calendar?.payCycle),
    );
  }

  /** No fewer than its enrollees. */
  get recordCount(): number {
    return this.records.keys.length;
  }

  /** By carrier and code. */
  get payments(): Payment[] {
    const { keys, amounts, codes, enrollmentCodes } = this.records;
    const column = (): Float64Array => new Float64Array(enrollmentCodes.length);
    const [sums, enrollees, lastKeys] = [column(), column(), column()];
    for (let row = 0; row < keys.length; row++) {
      const code = codes[row]!;
      if (code === REJECTED) continue;
      sums[code]! += amounts[row]!;
      if (lastKeys[code] !== keys[row]) enrollees[code]!++;
      lastKeys[code] = keys[row]!;
    }
    const orderOf = ({ carrier, enrollmentCode }: Payment): string => `${carrier ?? '~'} ${enrollmentCode}`;
    return enrollmentCodes
      .map((code, number) => this.paymentOf(code, enrollees[number]!, sums[number]!))
      .sort((a, b) => (orderOf(a) < orderOf(b) ? -1 : 1));
  }

  /** Null where the files have no record of the enrollee, or only rejected ones. */
  of(key: EnrolleeKey): Premium | null {
    const { keys, codes, enrollmentCodes } = this.records;
    const first = indexOfKey(keys, key);
    let premium: Premium | null = null;
    if (first >= 0)
      this.visitEnrollee(first, (_key, expected, paid, row) => {
        if (expected !== null)
          premium = { expected, paid, enrollmentCode: enrollmentCodes[codes[row]!]!, place: this.placeOf(row) };
      });
    return premium;
  }

  /** Those of these ascending keys for whom something was paid. */
  paidAmong(sought: Float64Array): EnrolleeKey[] {
    const { keys } = this.records;
    const found: EnrolleeKey[] = [];
    for (let row = 0, at = 0; row < keys.length && at < sought.length;) {
      if (keys[row]! < sought[at]!) row++;
      else if (keys[row] === sought[at++]) found.push(keys[row]!);
    }
    return found.filter((key) => (this.of(key)?.paid ?? 0) > 0);
  }

  /** How many records are behind each payment. */
  get recordsByCode(): Map<string, number> {
    const { codes, enrollmentCodes } = this.records;
    const counts = new Int32Array(enrollmentCodes.length);
    for (const code of codes) if (code !== REJECTED) counts[code]!++;
    return new Map(enrollmentCodes.map((code, number) => [code, counts[number]!]));
  }

  /** The records behind some payments, by file and line. */
  placesUnder(...wanted: string[]): Place[] {
    const { codes, enrollmentCodes } = this.records;
    const isWanted = enrollmentCodes.map((code) => wanted.includes(code));
    const places: Place[] = [];
    for (let row = 0; row < codes.length; row++) if (isWanted[codes[row]!]) places.push(this.placeOf(row));
    return places.sort((a, b) => a.file - b.file || a.line - b.line);
  }

  /** In the order of the keys. Nothing is expected of an enrollee who has only rejected records. */
  forEachEnrollee(visit: PremiumVisitor): void {
    for (let row = 0; row < this.recordCount;) row = this.visitEnrollee(row, visit);
  }

  placeOf(row: number): Place {
    return { file: this.records.fileOf(row), line: this.records.lines[row]! };
  }

  /**
   * An enrollee's records add up, and their code is that of the last one that pays: a change of plan may come with a
   * refund under the old code. Gives the next enrollee's row.
   */
  private visitEnrollee(first: number, visit: PremiumVisitor): number {
    const { keys, amounts, codes } = this.records;
    const key = keys[first]!;
    let paid = 0;
    let chosen = -1;
    let row = first;
    for (; row < keys.length && keys[row] === key; row++) {
      if (codes[row] === REJECTED) continue;
      paid += amounts[row]!;
      if (chosen < 0 || amounts[row]! > 0 || amounts[chosen]! <= 0) chosen = row;
    }
    if (chosen < 0) visit(key, null, 0, first);
    else visit(key, expectedPremium(paid, this.published[codes[chosen]!]!), paid, chosen);
    return row;
  }

  private paymentOf(enrollmentCode: string, enrollees: number, amount: Cents): Payment {
    const isValid = this.reference.plan(planYearOfPeriod(this), enrollmentCode) !== undefined;
    const carrier = isValid ? (this.reference.ownerOf(enrollmentCode)?.id ?? null) : null;
    return { carrier, enrollmentCode, enrollees, amount, carrierShare: isValid ? carrierShareOf(amount) : null };
  }
}
