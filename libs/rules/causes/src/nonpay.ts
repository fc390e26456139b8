import {
  addDays,
  addMonths,
  daysBetween,
  endOfPayPeriod,
  type Day,
  type PayCalendar,
  type PersonnelAction,
} from '@cler/fehb';
import { isNonpay, isSeparation, isUniformedService, setsEmploymentStatus } from './nature-of-action';

/** The time without pay that a person is in, and for how long 5 CFR 890.303 continues their enrollment. */
export interface NonpaySpell {
  since: Day;
  limit: '365 days' | '24 months';
  /** The days of earlier spells that count toward the 365. */
  earlierDays: number;
  /** The last of the 365 days or 24 months. Where earlier spells used them up, the last day in pay status. */
  lastDay: Day;
  /** The end of the pay period that holds `lastDay`. Null where the office's pay calendar is not known. */
  coveredThrough: Day | null;
  /** Where earlier spells used up the 365 days, the last of them. */
  usedUpOn: Day | null;
  /** Whether uniformed service, which has a limit of its own, is among the days that count toward the 365. */
  countsUniformedService: boolean;
}

/** A time in one status, up to the day before `until`. The last one has no end. */
interface Stretch {
  status: 'paid' | 'nonpay' | 'uniformed' | 'separated';
  from: Day;
  until: Day | null;
}

const MOST_DAYS = 365;
const MOST_UNIFORMED_MONTHS = 24;
const MONTHS_TO_START_AGAIN = 4;
/** A break in service of up to three days is none (5 CFR 890.303(a)). */
const LONGEST_IGNORED_BREAK = 3;

function statusAfter(action: PersonnelAction): Stretch['status'] {
  if (isNonpay(action)) return isUniformedService(action) ? 'uniformed' : 'nonpay';
  return isSeparation(action) ? 'separated' : 'paid';
}

function stretchesOf(actions: PersonnelAction[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const action of actions.filter(setsEmploymentStatus)) {
    const status = statusAfter(action);
    // A separation takes effect at the end of its day.
    const from = status === 'separated' ? addDays(action.effectiveDate, 1) : action.effectiveDate;
    const before = stretches.at(-1);
    if (before?.status === 'separated' && daysBetween(before.from, from) <= LONGEST_IGNORED_BREAK) stretches.pop();
    const last = stretches.at(-1);
    if (last) last.until = last.status === status ? null : from;
    if (last?.status !== status) stretches.push({ status, from, until: null });
  }
  return stretches;
}

/** The ended spells since the person was last in pay status for four consecutive months. */
function spellsThatCount(stretches: Stretch[]): (Stretch & { days: number })[] {
  const restart = stretches.findLastIndex(
    ({ status, from, until }) => status === 'paid' && until !== null && addMonths(from, MONTHS_TO_START_AGAIN) <= until,
  );
  return stretches.slice(restart + 1).flatMap((stretch) => {
    const { status, from, until } = stretch;
    return until && (status === 'nonpay' || status === 'uniformed')
      ? { ...stretch, days: daysBetween(from, until) }
      : [];
  });
}

/** Takes one office's net actions, oldest first. Null unless the last of them leaves the person without pay. */
export function nonpaySpell(actions: PersonnelAction[], calendar: PayCalendar | undefined): NonpaySpell | null {
  const stretches = stretchesOf(actions);
  const { status, from: since } = stretches.at(-1) ?? {};
  if (!since || (status !== 'nonpay' && status !== 'uniformed')) return null;

  // The 24 months run from the start of the service, whatever came before it (5 CFR 890.303(i)).
  const earlier = status === 'uniformed' ? [] : spellsThatCount(stretches);
  let earlierDays = 0;
  let usedUpOn: Day | null = null;
  for (const { from, days } of earlier) {
    if (earlierDays + days >= MOST_DAYS) usedUpOn ??= addDays(from, MOST_DAYS - earlierDays - 1);
    earlierDays += days;
  }
  const end =
    status === 'uniformed'
      ? addMonths(since, MOST_UNIFORMED_MONTHS)
      : addDays(since, Math.max(MOST_DAYS - earlierDays, 0));
  const lastDay = addDays(end, -1);
  return {
    ...{ since, earlierDays, lastDay, usedUpOn },
    limit: status === 'uniformed' ? '24 months' : '365 days',
    coveredThrough: endOfPayPeriod(calendar, lastDay),
    countsUniformedService: earlier.some((spell) => spell.status === 'uniformed'),
  };
}

/** Without a pay calendar, the as-of date is not yet taken for a whole day without pay. */
export function hasRunOut({ lastDay, coveredThrough }: NonpaySpell, asOf: Day): boolean {
  return asOf > (coveredThrough ?? addDays(lastDay, 1));
}
