import { isDay } from '@cler/fehb';
import { readAmount } from '@cler/layouts';
import type { Rule, Values } from './layout';

type Condition = (value: Values) => boolean;

export const INTERDISCIPLINARY_SLOTS = ['01', '02', '03', '04', '05', '06', '07', '08', '09', '10'];

const is =
  (field: string, ...values: string[]): Condition =>
  (value) =>
    values.includes(value(field).trim());
const isNot =
  (field: string, ...values: string[]): Condition =>
  (value) =>
    !is(field, ...values)(value);
const isFilled = (field: string): Condition => isNot(field, '');
const isAboveZero =
  (field: string): Condition =>
  (value) =>
    Number(value(field)) > 0;

/** The field is at fault where all the conditions hold. */
function rule(field: string, conditions: Condition[], problem: string): Rule {
  return (value) => (conditions.every((holds) => holds(value)) ? [[field, problem]] : []);
}

const mustBeBlank = (fields: string[], condition: Condition, when: string): Rule[] =>
  fields.map((field) => rule(field, [isFilled(field), condition], `It must be blank ${when}.`));

const mustBeFilled = (field: string, condition: Condition, when: string): Rule =>
  rule(field, [is(field, ''), condition], `It must be filled ${when}.`);

/** As YYYY-MM-DD, which may be no date. */
export const dateIn = (value: Values, name: string): string =>
  `${value(`${name}-CN`)}${value(`${name}-YR`)}-${value(`${name}-MO`)}-${value(`${name}-DA`)}`;

function inOrder(from: string, to: string): Rule {
  const isReversed: Condition = (value) => {
    const [first, last] = [dateIn(value, from), dateIn(value, to)];
    return isDay(first) && isDay(last) && last < first;
  };
  return rule(`${to}-MO`, [isReversed], `The period ends before it begins. Correct this date or ${from}.`);
}

export const duesRules = (amount: string, percent: string, indicator: string): Rule[] => [
  ...mustBeBlank([amount, percent], is(indicator, '3'), `where ${indicator} is 3, special handling`),
  ...mustBeBlank([percent], isFilled(amount), `where ${amount} is filled. Give one of the two`),
  rule(
    indicator,
    [is(indicator, '4', '5'), isNot('AGCY-CODE', '10', '68', '98')],
    'Only agencies 10, 68 and 98 may use 4 and 5.',
  ),
];

const BY_MAIL = ['ALLOT-PAYEE-NAME', 'ALLOT-PAYEE-ADDR-LINE', 'CITY-NAME', 'STATE-NAME', 'ZIP-CODE-5'];
const BY_DEPOSIT = ['ACCOUNT-NUMBER', 'ALLOT-TYPE-ACCT', 'ALLOT-RTE-NO'];

/** One way to pay must be whole. What is missing is reported of the one that is nearer to it. */
const payeeIsKnown: Rule = (value) => {
  const problem =
    "An allotment needs the payee's name and whole address, or an account, its type and its routing number.";
  const missingOf = (fields: string[]): string[] => fields.filter((field) => value(field) === '');
  const [mail, deposit] = [missingOf(BY_MAIL), missingOf(BY_DEPOSIT)];
  if (mail.length === BY_MAIL.length && deposit.length === BY_DEPOSIT.length) return [['ALLOT-PAYEE-NAME', problem]];
  const isDeposit = deposit.length / BY_DEPOSIT.length < mail.length / BY_MAIL.length;
  return (isDeposit ? deposit : mail).map((field) => [field, `It is blank. ${problem}`]);
};

export const ALLOTMENT_RULES = [payeeIsKnown];

export const THRIFT_RULES = [
  rule(
    'TSP-DEFERRED-PERCENT',
    [isAboveZero('TSP-DEFERRED-PERCENT'), is('TS-PLAN-CODE', '05')],
    'Plan 05, the catch-up plan, takes whole dollars and no percentage.',
  ),
];

const MAILING_ADDRESS = [
  ...['LINE-1', 'LINE-2', 'CITY-NAME', 'STATE-NAME', 'ZIP-5', 'ZIP-4', 'ZIP-2'].map(
    (part) => `CHECK-MAIL-ADDR-${part}`,
  ),
  'CHECK-MAIL-DESIGNATED-AGENT',
];

export const AWARD_RULES = [
  inOrder('DATE-CASH-AWARD-FROM', 'DATE-CASH-AWARD-TO'),
  rule(
    'FIRST-YEAR-SAVINGS',
    [isAboveZero('FIRST-YEAR-SAVINGS'), is('TANGIBLE-BENEFITS', '')],
    'It must be blank unless TANGIBLE-BENEFITS is 1.',
  ),
  ...mustBeBlank(['INTANGIBLE-BENEFITS'], is('TANGIBLE-BENEFITS', '1'), 'where TANGIBLE-BENEFITS is 1'),
  // The specification calls a specified address 3 in its list of values, and 1 beside the address, so both may have one.
  ...mustBeBlank(
    MAILING_ADDRESS,
    is('CHECK-MAIL-ADDR-IND', '2'),
    'where CHECK-MAIL-ADDR-IND is 2, the address on file',
  ),
  ...mustBeBlank(
    ['CSC-AUTH-CODE-1ST-NOA', 'CSC-AUTH-2ND-CODE-1ST-NOA'],
    is('NAT-ACT-1ST-3-POS', '', '002'),
    'unless NAT-ACT-1ST-3-POS is 001, a cancellation',
  ),
];

// The specification does not list the states' codes, so both their numbers and their letters count.
const PUERTO_RICO = ['PR', 'RQ', '43', '72'];
const WITH_EXTRA_EXEMPTIONS = ['CA', '06', 'IL', '17', 'IN', '18', ...PUERTO_RICO];
const STATE = 'STATE-TAX-WH-STATE-CODE';

export const STATE_TAX_RULES = [
  rule(
    'STATE-TAX-EXTRA-EXEMPTIONS',
    [isAboveZero('STATE-TAX-EXTRA-EXEMPTIONS'), isNot(STATE, ...WITH_EXTRA_EXEMPTIONS)],
    'It must be zeros outside California, Illinois, Indiana and Puerto Rico.',
  ),
  ...mustBeBlank(
    ['STATE-TAX-PERS-EXEMPTIONS', 'STATE-TAX-PRIVATE-CODE'],
    isNot(STATE, ...PUERTO_RICO),
    'outside Puerto Rico',
  ),
];

/** Accruals and their reductions are whole hours. The other fields are hundredths. */
function leaveAddsUp(kind: 'ANNU' | 'SICK'): Rule {
  return (value) => {
    const of = (part: string): number => readAmount(value(`${kind}-LV-${part}`)) ?? 0;
    const left = of('CARRYOVER-BAL') + 100 * (of('ACCRUAL-YTD') - of('ACCRUAL-REDUCTION')) - of('USED-YTD');
    if (of('TRANSFERRED') === left) return [];
    const figures = `It is ${of('TRANSFERRED') / 100} hours, but carryover and accrual less reduction and use are ${left / 100}.`;
    return [[`${kind}-LV-TRANSFERRED`, figures]];
  };
}

export const LEAVE_RULES = [leaveAddsUp('ANNU'), leaveAddsUp('SICK')];

export const APPRAISAL_RULES = [
  mustBeFilled('SES-PERF-PRES-RATING', is('SES-PERF-SCALE', 'P'), 'with P where SES-PERF-SCALE is P'),
  ...mustBeBlank(['SES-PERF-PRES-RATING'], isNot('SES-PERF-SCALE', 'P'), 'unless SES-PERF-SCALE is P'),
  mustBeFilled('SES-PERF-BONUS-PERCENT', isAboveZero('SES-PERF-BONUS'), 'where there is a bonus'),
  inOrder('DATE-APPRAISAL-FROM', 'DATE-APPRAISAL-TO'),
];

const hasTwoSeries: Rule = (value) => {
  if (value('INTERDISCIPLINARY-CODE') !== 'Y') return [];
  const series = INTERDISCIPLINARY_SLOTS.map((slot) => `INTERDISC-SERIES-CODE-${slot}`);
  const blank = series.find((field) => value(field) === '');
  if (!blank || series.filter(value).length >= 2) return [];
  return [[blank, 'An interdisciplinary position needs at least two series, each with its title code.']];
};

export const POSITION_RULES = [
  rule('OFFICIAL-TITLE-CODE', [is('PAY-PLAN', 'ES'), isNot('OFFICIAL-TITLE-CODE', '8888')], 'Pay plan ES takes 8888.'),
  mustBeFilled('POSITION-OFFICIAL-TITLE', is('OFFICIAL-TITLE-CODE', '9999'), 'where OFFICIAL-TITLE-CODE is 9999'),
  ...['DATE-ABOLISHED', 'DATE-INACTIVATED-REACTIVATED'].map((name) =>
    rule(`${name}-CN`, [is(`${name}-CN`, '')], 'A position has no blank dates. Write zeros where there is none.'),
  ),
  hasTwoSeries,
  ...INTERDISCIPLINARY_SLOTS.flatMap((slot) => {
    const [series, title] = [`INTERDISC-SERIES-CODE-${slot}`, `INTERDISC-TITLE-CODE-${slot}`];
    const fields = [series, title, `INTERDISC-TITLE-SUFFIX-${slot}`, `INTERDISC-TITLE-PREFIX-${slot}`];
    return [
      ...mustBeBlank(fields, is('INTERDISCIPLINARY-CODE', 'N'), 'unless INTERDISCIPLINARY-CODE is Y'),
      rule(
        title,
        [is(title, ''), isFilled(series), is('INTERDISCIPLINARY-CODE', 'Y')],
        `${series} needs its title code.`,
      ),
    ];
  }),
];
