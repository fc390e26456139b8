import type { Cents } from '@cler/fehb';
import type { Random } from './random';

/** Something that happens to an enrollee's premiums in one period, which is neither the first nor the last. */
export interface PremiumGap {
  name: string;
  /** What is paid in the period that comes so many after it. Null where the file lacks the enrollee. */
  paid: (premium: Cents, periodsAfter: number) => Cents | null;
  /** Expected less paid. An amount that is no published total is held to the lowest. */
  balance: (premium: Cents, lowest: Cents) => Cents;
  isMissed?: true;
}

const half = (premium: Cents): Cents => Math.floor(premium / 2);

export const PREMIUM_GAPS: PremiumGap[] = [
  {
    name: 'missed',
    paid: (premium, after) => (after === 0 ? null : premium),
    balance: (premium) => premium,
    isMissed: true,
  },
  {
    name: 'made-up',
    paid: (premium, after) => (after === 0 ? null : after === 1 ? 2 * premium : premium),
    balance: (premium, lowest) => lowest - premium,
    isMissed: true,
  },
  {
    name: 'short',
    paid: (premium, after) => (after === 0 ? half(premium) : premium),
    balance: (premium, lowest) => lowest - half(premium),
  },
  {
    name: 'paid-twice',
    paid: (premium, after) => (after === 0 ? 2 * premium : premium),
    balance: (premium, lowest) => lowest - 2 * premium,
  },
  { name: 'joined', paid: (premium, after) => (after < 0 ? null : premium), balance: () => 0 },
];

const SHARE_WITH_A_GAP_IN_A_PERIOD = 0.002;
const OF_EACH_IN_EVERY_SAMPLE = 2;

/** Decides who has a gap. The first enrollees who are offered show each kind, so that none is left to chance. */
export class GapPlanner {
  private shown = 0;

  constructor(
    private readonly periods: number,
    private readonly random: Random,
  ) {}

  at(position: number, mayShow: boolean): { gap: PremiumGap; period: number } | null {
    const inner = this.periods - 2;
    if (inner < 1) return null;
    const random = this.random.for(position);
    const period = 1 + random.below(inner);
    if (mayShow && this.shown < OF_EACH_IN_EVERY_SAMPLE * PREMIUM_GAPS.length)
      return { gap: PREMIUM_GAPS[this.shown++ % PREMIUM_GAPS.length]!, period };
    return random.chance(inner * SHARE_WITH_A_GAP_IN_A_PERIOD) ? { gap: random.pick(PREMIUM_GAPS), period } : null;
  }
}
