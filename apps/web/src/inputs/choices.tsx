import type { ReactNode } from 'react';
import type { View } from '../api/client';
import type { Side, Submitter } from '../frame/app-data';
import { capitalized, formatQuarter } from '../text/format';

type Pair = readonly [value: string, label: string];

/** Labels by value. A list keeps its order, which an object with numbers as keys does not. */
export type Choices = Record<string, string> | Pair[];

export function Options({ choices, blank, value }: { choices: Choices; blank?: string; value: string }): ReactNode {
  const pairs = Array.isArray(choices) ? choices : Object.entries(choices);
  const isListed = value === '' || pairs.some(([listed]) => listed === value);
  return (
    <>
      {blank !== undefined && <option value="">{blank}</option>}
      {!isListed && <option>{value}</option>}
      {pairs.map(([listed, label]) => (
        <option key={listed} value={listed}>
          {label}
        </option>
      ))}
    </>
  );
}

export function wordChoices(...values: string[]): Pair[] {
  return values.map((value) => [value, capitalized(value.replaceAll('-', ' '))]);
}

export function quarterChoices({ quarters }: View<'CalendarView'>): Pair[] {
  return quarters.map(({ quarter }) => [quarter, formatQuarter(quarter)]);
}

export function submitterChoices(submitters: Submitter[], side?: Side): Pair[] {
  return submitters.filter((one) => one.side === (side ?? one.side)).map(({ id, name }) => [id, `${name} (${id})`]);
}

/** The code comes first, so that typing it picks it. */
export function codeChoices(codes: { code: number; title: string }[]): Pair[] {
  return codes.map(({ code, title }) => [String(code), `${code} ${capitalized(title)}`]);
}
