import { annualPremium, PERIODS_PER_YEAR, type Cents, type Reference } from '@cler/fehb';
import type { Finding, RecordFinding } from '@cler/matching';

/** The premiums a year that a finding puts at stake. */
export class PremiumsAtStake {
  private readonly premiums = new Map<string, Cents | undefined>();

  constructor(
    private readonly reference: Reference,
    private readonly planYear: number,
  ) {}

  /** `unpaid` is coverage that no one pays for, and `uncovered` is payment for no coverage. */
  of({ payroll, carrier }: Finding): { unpaid: Cents; uncovered: Cents } {
    const has = (finding: RecordFinding | null, ...codes: number[]): finding is RecordFinding =>
      finding?.codes.some((code) => codes.includes(code)) ?? false;
    if (!payroll || !carrier) {
      return {
        unpaid: has(carrier, 160, 167) ? this.premiumOf(carrier) : 0,
        uncovered: has(payroll, 163, 166) ? this.premiumOf(payroll) : 0,
      };
    }
    const [covered, paid] = [this.premiumOf(carrier), this.premiumOf(payroll)];
    // One carrier is paid and another covers, so neither premium offsets the other.
    if (payroll.codes.includes(162)) return { unpaid: covered, uncovered: paid };
    const gap = payroll.codes.includes(164) && covered && paid ? covered - paid : 0;
    return { unpaid: Math.max(gap, 0), uncovered: Math.max(-gap, 0) };
  }

  /** Of a code with no rates, only what the office withholds is known. */
  private premiumOf({ record, submitter }: RecordFinding): Cents {
    const code = record.enrollmentCode;
    if (!this.premiums.has(code)) {
      const plan = this.reference.plan(this.planYear, code);
      this.premiums.set(code, plan && annualPremium(plan));
    }
    const payCycle = this.reference.office(submitter)?.payCycle;
    return this.premiums.get(code) ?? (payCycle ? Math.max(record.amount ?? 0, 0) * PERIODS_PER_YEAR[payCycle] : 0);
  }
}
