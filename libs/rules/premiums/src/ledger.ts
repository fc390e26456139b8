import type { Cents, Day, PayPeriod } from '@cler/fehb';
import { deserialize, serialize } from 'node:v8';
import type { EnrolleeKey } from './enrollee-key';
import type { OfficePeriod, PeriodPremiums, Place } from './period-premiums';

/** A period in which an enrollee's premium was not what it should be. A missed one stands only if no other office paid. */
export interface Difference extends OfficePeriod {
  kind: 'amount' | 'missed';
  key: EnrolleeKey;
  expected: Cents;
  paid: Cents;
  /** The enrollee's record in the period that brought the difference to light. */
  place: Place;
}

/** A row for everyone whom the office has ever paid for, in the order of the keys. */
interface Enrollees {
  keys: Float64Array;
  /** What their latest period expected. */
  expected: Float64Array;
  /** That period's place among the ledger's. */
  latest: Uint16Array;
}

const enrolleesOf = (rows: number): Enrollees => ({
  keys: new Float64Array(rows),
  expected: new Float64Array(rows),
  latest: new Uint16Array(rows),
});

/** Compares one office's periods. Its size goes by the enrollees, however many periods it has seen. It holds SSNs in clear. */
export class Ledger {
  constructor(
    private readonly periods: PayPeriod[] = [],
    private enrollees: Enrollees = enrolleesOf(0),
  ) {}

  static fromBytes(bytes: Uint8Array): Ledger {
    return new Ledger(...(deserialize(bytes) as [PayPeriod[], Enrollees]));
  }

  get lastEnd(): Day | null {
    return this.periods.at(-1)?.end ?? null;
  }

  toBytes(): Buffer {
    return serialize([this.periods, this.enrollees]);
  }

  /** Takes the office's next period. Gives its wrong amounts, and the earlier periods missed by those who are back. */
  add(period: PeriodPremiums): Difference[] {
    const { office, start, end } = period;
    if (end <= (this.lastEnd ?? '')) throw new Error('A ledger takes periods in the order of their dates.');
    const { periods, enrollees: before } = this;
    const after = enrolleesOf(before.keys.length + period.recordCount);
    const differences: Difference[] = [];
    let [taken, filled] = [0, 0];
    const keep = (key: EnrolleeKey, expected: Cents, latest: number): void => {
      after.keys[filled] = key;
      after.expected[filled] = expected;
      after.latest[filled++] = latest;
    };
    const keepAbsent = (below: EnrolleeKey): void => {
      for (; taken < before.keys.length && before.keys[taken]! < below; taken++)
        keep(before.keys[taken]!, before.expected[taken]!, before.latest[taken]!);
    };

    period.forEachEnrollee((key, expected, paid, row) => {
      keepAbsent(key);
      let usual: Cents | null = null;
      if (taken < before.keys.length && before.keys[taken] === key) {
        usual = before.expected[taken]!;
        for (let missed = before.latest[taken++]! + 1; missed < periods.length; missed++) {
          const place = period.placeOf(row);
          differences.push({ kind: 'missed', office, ...periods[missed]!, key, expected: usual, paid: 0, place });
        }
      }
      if (expected !== null && expected !== paid)
        differences.push({ kind: 'amount', office, start, end, key, expected, paid, place: period.placeOf(row) });
      // A rejected record says nothing of the premium, but the file does not lack its enrollee.
      const next = expected ?? usual;
      if (next !== null) keep(key, next, periods.length);
    });
    keepAbsent(Infinity);

    const { keys, expected, latest } = after;
    this.enrollees = {
      keys: keys.subarray(0, filled),
      expected: expected.subarray(0, filled),
      latest: latest.subarray(0, filled),
    };
    periods.push({ start, end });
    return differences;
  }
}
