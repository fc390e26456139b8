import { isDay } from '@cler/fehb';
import { FILLER, type FesiField, type FesiLayout, type Values } from './layout';
import { UNKNOWN_TYPE, type FesiRecord } from './records';
import { dateIn } from './rules';

export interface FesiProblem {
  line: number;
  start: number;
  field: string;
  problem: string;
}

const DATE_PART = /^(DATE-.*)-(MO|DA|CN|YR)$/;
/** In a record that is shifted, a longer field could show an SSN. */
const LONGEST_SHOWN = 4;

function fieldProblem({ name, need, format, length }: FesiField, text: string): string | null {
  if (text.trim() === '') return need === 'M' ? 'It is mandatory, and is blank. Fill it in.' : null;
  if (format.accepts(text)) return null;
  const found = length <= LONGEST_SHOWN && name !== FILLER ? `It is "${text}", and` : 'It';
  return `${found} must be ${format.expected}.`;
}

/** The four fields of a date have one problem between them, on the part that is wrong. */
function dateProblem(name: string, parts: [FesiField, string][], value: Values): [FesiField, string] | undefined {
  const day = dateIn(value, name);
  const isOptional = parts.every(([{ need }]) => need === 'O');
  if (isDay(day) || (isOptional && /^(--|0000-00-00)$/.test(day))) return undefined;
  const isWrong: Record<string, (text: string) => boolean> = {
    CN: (text) => text === '00',
    MO: (text) => !isDay(`2000-${text}-01`),
  };
  const wrong =
    parts.find(([, text]) => !/^\d\d$/.test(text)) ??
    parts.find(([part, text]) => isWrong[part.name.slice(-2)]?.(text)) ??
    parts.find(([part]) => part.name.endsWith('DA'));
  const order = parts.map(([part]) => ({ MO: 'MM', DA: 'DD', CN: 'CC', YR: 'YY' })[part.name.slice(-2)]).join('');
  return wrong && [wrong[0], `${name} is ${day === '--' ? 'blank' : 'no date'}. Write it as ${order}.`];
}

function problemsOf(layout: FesiLayout, fields: FesiRecord['fields']): Map<FesiField, string> {
  const texts = new Map(fields.map(([{ name }, text]) => [name, text]));
  const value: Values = (name) => texts.get(name)?.trimEnd() ?? '';
  const problems = new Map<FesiField, string>();
  fields.forEach(([field, text], at) => {
    const date = DATE_PART.exec(field.name)?.[1];
    if (date === undefined) {
      const problem = fieldProblem(field, text);
      if (problem) problems.set(field, problem);
    } else if (!fields[at - 1]?.[0].name.startsWith(date)) {
      const found = dateProblem(date, fields.slice(at, at + 4), value);
      if (found) problems.set(...found);
    }
  });

  // A rule that reads a wrong field would only report that fault again.
  const wrong = new Set([...problems.keys()].map(({ name }) => name));
  for (const rule of layout.rules) {
    const read: string[] = [];
    const found = rule((name) => {
      read.push(name);
      return value(name);
    });
    if (read.some((name) => wrong.has(name))) continue;
    for (const [name, problem] of found) {
      const field = layout.fields.find((each) => each.name === name);
      if (field && !problems.has(field)) problems.set(field, problem);
    }
  }
  return problems;
}

/** What the specification lets one check from the record alone: at most one problem a field, in order of position. */
export function checkFesiRecord({ line, layout, fields, hasTextPastEnd }: FesiRecord): FesiProblem[] {
  if (!layout) return [{ line, start: 1, field: 'DOCUMENT-TYPE', problem: UNKNOWN_TYPE }];
  const problems = [...problemsOf(layout, fields)].map(([{ start, name }, problem]) => ({
    line,
    start,
    field: name,
    problem,
  }));
  if (hasTextPastEnd) {
    const problem = `A ${layout.type} (${layout.title}) ends at position ${layout.length}. Remove what follows.`;
    problems.push({ line, start: layout.length + 1, field: '', problem });
  }
  return problems.sort((a, b) => a.start - b.start);
}
