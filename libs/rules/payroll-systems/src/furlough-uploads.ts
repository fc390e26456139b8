import type { Source } from '@cler/decoding';
import { countOf, formatCount, Refusal } from '@cler/fehb';
import { textLines } from '@cler/layouts';
import { BadCell, dayCell, TABLE_LIMITS } from '@cler/tables';

export interface FurloughProblem {
  line: number;
  problem: string;
}

interface Upload {
  /** Each is followed by a pipe. The first two say who the employee is. */
  fields: [label: string, longest?: number][];
  /** Gives a sentence for each rule that the other fields break. */
  rules: (values: string[]) => (string | false)[];
  allowsDuplicates: boolean;
}

const EXCEPTED_REASONS = ['A', 'F', 'I', 'L', 'M', 'O', 'P', 'R', 'S', 'T', 'W'];
const EXEMPT_REASONS = ['N', 'O'];

/** A reason goes with one value of its indicator, and with no other. */
type Reason = [label: string, value: string, goesWith: string, allowed: string[]];

function indicatorProblems(kind: string, value: string, allowed: string[], reasons: Reason[]): (string | false)[] {
  const indicator = `${kind} furlough indicator`;
  if (value !== '' && !allowed.includes(value)) return [`The ${indicator} must be ${allowed.join(', ')} or blank.`];
  return reasons.map(([label, reason, goesWith, codes]) =>
    value === goesWith
      ? !codes.includes(reason) &&
        `The ${indicator} is ${goesWith}, so the ${kind} ${label} indicator must be one of ${codes.join(', ')}.`
      : reason !== '' && `The ${kind} ${label} indicator must be blank unless the ${indicator} is ${goesWith}.`,
  );
}

const INDICATORS: Upload = {
  fields: [
    ['EDIPI', 30],
    ['employee number', 20],
    ['shutdown indicator'],
    ['shutdown excepted'],
    ['shutdown exempt'],
    ['administrative indicator'],
    ['administrative excepted'],
  ],
  rules: ([shutdown = '', excepted = '', exempt = '', administrative = '', administrativeExcepted = '']) => {
    if (shutdown + administrative === '') return ['Fill in the shutdown or the administrative furlough indicator.'];
    const shutdownReasons: Reason[] = [
      ['excepted', excepted, 'X', EXCEPTED_REASONS],
      ['exempt', exempt, 'E', EXEMPT_REASONS],
    ];
    const administrativeReason: Reason = ['excepted', administrativeExcepted, 'X', EXCEPTED_REASONS];
    return [
      ...indicatorProblems('shutdown', shutdown, ['F', 'E', 'X'], shutdownReasons),
      ...indicatorProblems('administrative', administrative, ['F', 'X', 'N'], [administrativeReason]),
    ];
  },
  allowsDuplicates: false,
};

function isDate(text: string): boolean {
  try {
    return !/^\d{5}$/.test(text) && dayCell(text, () => undefined) !== null;
  } catch (error) {
    if (error instanceof BadCell) return false;
    throw error;
  }
}

const DATES: Upload = {
  fields: [
    ['EDIPI', 20],
    ['employee number', 30],
    ['effective date'],
    ['nature of action'],
    ['first list of dates', 150],
    ['second list of dates', 150],
    ['third list of dates', 150],
    ['number of hours', 8],
  ],
  rules: ([effective = '', noa, first, second, third, hours]) => {
    const dates = [first, second, third]
      .join()
      .split(/[,;]/)
      .map((text) => text.trim())
      .filter(Boolean);
    const wrong = dates.findIndex((text) => !isDate(text));
    return [
      !(/^\d\d?-[a-z]{3}-\d{4}$/i.test(effective) && isDate(effective)) &&
        'The effective date must be a date, written as 01-APR-2026.',
      noa !== '471' && 'The nature of action must be 471.',
      dates.length === 0 && 'List the days of the furlough, which remark M73 needs.',
      wrong >= 0 &&
        `Furlough date ${wrong + 1} is no date. Write each as 04/01/2026, with commas or semicolons between them.`,
      hours === '' && 'Fill in the number of hours, which remark M73 needs.',
    ];
  },
  allowsDuplicates: true,
};

/** One EDIPI may have several employee numbers, as with two appointments. Alone, it stands for all of them. */
class EmployeesSeen {
  private readonly lines = new Map<string, number>();

  /** Gives the earlier line that has this employee, if there is one. */
  add(edipi: string, number: string, line: number): number | undefined {
    const sameAs = number ? [`number ${number}`, `only ${edipi}`] : [`edipi ${edipi}`];
    const earlier = sameAs.map((key) => this.lines.get(key)).find(Boolean);
    for (const key of [`edipi ${edipi}`, number ? `number ${number}` : `only ${edipi}`])
      if (!this.lines.has(key)) this.lines.set(key, line);
    return earlier;
  }
}

function problemsOf(text: string, line: number, upload: Upload, seen: EmployeesSeen): (string | false)[] {
  const { fields, rules, allowsDuplicates } = upload;
  const values = text.split('|').map((value) => value.trim());
  if (values.length !== fields.length + 1 || values.at(-1) !== '') {
    const layout = fields.map(([label]) => `${label}|`).join('');
    const found = values.length === fields.length + 1 ? 'text after its last pipe' : countOf(values.length - 1, 'pipe');
    return [`The line has ${found}. It needs ${fields.length} pipes, one after each field: ${layout}`];
  }
  const [edipi = '', number = '', ...others] = values;
  const isNamed = edipi + number !== '';
  const earlier = isNamed && !allowsDuplicates && seen.add(edipi, number, line);
  return [
    !isNamed && 'Fill in the EDIPI or the employee number.',
    ...fields.map(
      ([label, longest = Infinity], at) =>
        (values[at] ?? '').length > longest && `The ${label} is over its limit of ${longest} characters.`,
    ),
    ...rules(others),
    Boolean(earlier) && `Line ${Number(earlier)} has this employee too. Keep one of the two.`,
  ];
}

/** Makes the checks of DCPDS's process log that need no database. */
export async function* checkFurloughUpload(
  source: Source,
  fileName: string,
  kind: 'indicators' | 'dates',
): AsyncGenerator<FurloughProblem> {
  const seen = new EmployeesSeen();
  let count = 0;
  for await (const { line, text } of textLines(source(), fileName)) {
    if (++count > TABLE_LIMITS.rows)
      throw new Refusal('too-large', `${fileName} has over ${formatCount(TABLE_LIMITS.rows)} lines. Split it.`);
    for (const problem of problemsOf(text, line, kind === 'dates' ? DATES : INDICATORS, seen))
      if (problem) yield { line, problem };
  }
}
