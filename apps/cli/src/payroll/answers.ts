import { formatMoney, maskSsnsIn, Refusal, type Cents, type Day } from '@cler/fehb';
import {
  ADVANCE_BARS,
  ADVANCE_PERCENT,
  furloughTimeline,
  isReservedTimeEdit,
  missingPayAdvice,
  nspsPay,
  salaryAdvance,
  timeEdit,
  USUAL_HOURS,
  withWeekday,
  type AdvanceBar,
  type Capped,
} from '@cler/payroll-systems';
import { BadCell, dayCell, moneyCell, type CellReader } from '@cler/tables';
import { EXIT } from '../exit-codes';
import { textTable } from '../text-table';

export interface AdvanceOptions extends Partial<Record<AdvanceBar, boolean>> {
  hourlyRate: string;
  hours?: string;
}

export interface MissingPayOptions {
  issued: 'none' | 'check' | 'eft';
  wrongAddress?: boolean;
  payDay?: string;
}

export type NspsOptions = Record<'schedule' | 'band' | 'rate', string> &
  Partial<Record<'supplement' | 'exIv' | 'vaMax' | 'otherPay' | 'exI' | 'president' | 'occupation', string>>;

const HOURS_IN_TWO_WEEKS = 336;

const wrong = (flag: string, message: string): Refusal => new Refusal('invalid', `--${flag}: ${message}`);

/** A flag takes a date or an amount in any way that a table's cell may hold it. */
function readFlag<Value>(flag: string, text: string, read: CellReader<Value | null>): Value {
  try {
    const value = read(text.trim(), () => undefined);
    if (value === null) throw new BadCell('It needs a value.');
    return value;
  } catch (error) {
    throw error instanceof BadCell ? wrong(flag, error.message) : error;
  }
}

const day = (flag: string, text: string): Day => readFlag(flag, text, dayCell);

function dollars(flag: string, text: string, least: Cents = 1): Cents {
  const cents = readFlag(flag, text, moneyCell);
  if (cents < least) throw wrong(flag, `It must be at least ${formatMoney(least)}.`);
  return cents;
}

function figure(flag: string, text: string, least: number, most: number): number {
  if (/^\d+(\.\d\d?)?$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw wrong(flag, `It must be a number from ${least} to ${most}, with at most two decimals.`);
}

const plain = (cents: Cents): string => (cents / 100).toFixed(2);

export function advance(options: AdvanceOptions): void {
  const rate = dollars('hourly-rate', options.hourlyRate);
  const hours = options.hours === undefined ? USUAL_HOURS : figure('hours', options.hours, 0.25, HOURS_IN_TWO_WEEKS);
  const bars = Object.entries(ADVANCE_BARS).flatMap(([bar, reason]) => (options[bar as AdvanceBar] ? reason : []));
  if (bars.length > 0) {
    console.log(`${plain(0)}\nNo advance may be paid: ${bars.join('; ')}.`);
    process.exitCode = EXIT.foundWanting;
    return;
  }
  const lines = [
    plain(salaryAdvance(rate, hours)),
    `That is ${ADVANCE_PERCENT}% of ${hours} hours at ${formatMoney(rate)}, rounded down to $25. None may be paid if:`,
    ...Object.values(ADVANCE_BARS).map((reason) => `  - ${reason}`),
    'An employee can owe only four advances at a time, so look at IRIS 114 first. Send the timecard at once.',
  ];
  console.log(lines.join('\n'));
}

export function missingPay({ issued, wrongAddress, payDay }: MissingPayOptions): void {
  if (wrongAddress && issued !== 'check') throw wrong('wrong-address', 'It goes only with --issued check.');
  const payment = wrongAddress ? 'misaddressed-check' : issued;
  console.log(missingPayAdvice(payment, payDay === undefined ? undefined : day('pay-day', payDay)).join('\n'));
}

export function timecard(lists: string[]): void {
  for (const code of lists.flatMap((list) => list.split(/[\s,;]+/)).filter(Boolean)) {
    const edit = timeEdit(code);
    if (edit) console.log(`${code}  ${edit.title}\n     ${edit.advice}`);
    else if (isReservedTimeEdit(code))
      console.log(`${code}  Reserved\n     NFC's manual gives it no meaning. Ask NFC.`);
    else {
      console.error(`${maskSsnsIn(code)} is no TIME edit code. Those of NFC's manual run from 102 to 461.`);
      process.exitCode = EXIT.wrongCall;
    }
  }
}

export function timeline({ lapse }: { lapse: string }): void {
  const { effective, steps } = furloughTimeline(day('lapse', lapse));
  console.log(`The furlough takes effect on ${withWeekday(effective)}. FEHB coverage continues throughout.\n`);
  console.log(
    textTable(steps, {
      Step: ({ step }) => step,
      When: ({ when }) => when,
      Who: ({ who }) => who,
      What: ({ what }) => what,
    }),
  );
}

function underCap({ cap, cut }: Capped): string {
  return cut > 0 ? `The cap of ${formatMoney(cap)} takes off ${formatMoney(cut)}.` : `Its cap is ${formatMoney(cap)}.`;
}

export function nsps(options: NspsOptions): void {
  if (!/^0?[1-4]$/.test(options.band)) throw wrong('band', 'It must be 1, 2, 3 or 4.');
  const given = (flag: string, text: string | undefined, least?: Cents): Cents | undefined =>
    text === undefined ? undefined : dollars(flag, text, least);
  const position = {
    schedule: options.schedule.toUpperCase(),
    band: Number(options.band),
    occupation: options.occupation?.padStart(4, '0'),
    basicPay: dollars('rate', options.rate),
    supplementPercent: figure('supplement', options.supplement?.replace(/%$/, '') ?? '0', 0, 200),
    otherPay: given('other-pay', options.otherPay, 0),
  };
  const { supplement, adjustedBasicPay, totalSalary } = nspsPay(position, {
    'ex-iv': given('ex-iv', options.exIv),
    'ex-i': given('ex-i', options.exI),
    'va-max': given('va-max', options.vaMax),
    president: given('president', options.president),
  });
  const parts = `${formatMoney(position.basicPay)} and a local market supplement of ${formatMoney(supplement)}`;
  console.log(`${plain(adjustedBasicPay.amount)}\nThat is adjusted basic pay: ${parts}. ${underCap(adjustedBasicPay)}`);
  if (totalSalary) console.log(`Total salary is ${formatMoney(totalSalary.amount)}. ${underCap(totalSalary)}`);
}
