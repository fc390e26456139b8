import { Refusal, type Cents } from '@cler/fehb';

/** The year's rates that cap pay, each under the name of the flag that gives it. */
const NSPS_RATES = {
  'ex-iv': 'level IV of the Executive Schedule',
  'ex-i': 'level I of the Executive Schedule',
  'va-max': "the top of VA's pay table for physicians and dentists",
  president: "the President's salary",
} as const;
export type NspsRate = keyof typeof NSPS_RATES;

export interface NspsPosition {
  schedule: string;
  band: number;
  /** Without it, those on a schedule for physicians and dentists are taken to be such. */
  occupation?: string;
  basicPay: Cents;
  supplementPercent: number;
  otherPay?: Cents;
}

export interface Capped {
  amount: Cents;
  cap: Cents;
  /** What the cap took away. */
  cut: Cents;
}

export interface NspsPay {
  supplement: Cents;
  adjustedBasicPay: Capped;
  /** Null where there is no other pay, and its cap was not given. */
  totalSalary: Capped | null;
}

const SCHEDULES = ['YA', 'YB', 'YC', 'YD', 'YE', 'YF', 'YG', 'YH', 'YI', 'YJ', 'YK', 'YL', 'YM', 'YN'];
const PHYSICIAN_AND_DENTIST = ['0602', '0680'];
const DOLLAR: Cents = 100;

/** A cap cuts only what is added. Retained basic pay may be above it. */
function capped(base: Cents, added: Cents, cap: Cents): Capped {
  const amount = Math.max(base, Math.min(base + added, cap));
  return { amount, cap, cut: base + added - amount };
}

/** Pay under the National Security Personnel System, as DCPDS worked it out. Rates are yearly. */
export function nspsPay(position: NspsPosition, rates: Partial<Record<NspsRate, Cents>>): NspsPay {
  const { schedule, band, occupation, basicPay, supplementPercent, otherPay } = position;
  if (!SCHEDULES.includes(schedule))
    throw new Refusal('invalid', `The pay schedule must be one of ${SCHEDULES.join(', ')}.`);
  const rate = (name: NspsRate): Cents => {
    if (rates[name]) return rates[name];
    throw new Refusal(
      'invalid',
      `The cap on this pay depends on ${NSPS_RATES[name]}. Give that year's with --${name}.`,
    );
  };

  const hasVaCap = schedule === 'YG' || (schedule === 'YJ' && band === 4);
  const cap = hasVaCap ? rate('va-max') : Math.floor((rate('ex-iv') * 105) / 100 / DOLLAR) * DOLLAR;
  const supplement = Math.round((basicPay * Math.round(supplementPercent * 100)) / 10_000 / DOLLAR) * DOLLAR;
  const adjusted = capped(basicPay, supplement, cap);

  const totalCap = (occupation ? PHYSICIAN_AND_DENTIST.includes(occupation) : hasVaCap) ? 'president' : 'ex-i';
  const wantsTotal = otherPay !== undefined || rates[totalCap] !== undefined;
  return {
    supplement: adjusted.amount - basicPay,
    adjustedBasicPay: adjusted,
    totalSalary: wantsTotal ? capped(adjusted.amount, otherPay ?? 0, rate(totalCap)) : null,
  };
}
