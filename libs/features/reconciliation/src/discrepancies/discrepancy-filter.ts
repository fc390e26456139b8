import type { Caller } from '@cler/access';
import { quarterName } from '@cler/directory';
import { allOf, sql, type Sql } from '@cler/platform';
import { z } from 'zod';
import { answerFilter, fitsAnswer, flag, PERSONNEL_OFFICE, seesCause } from './answer-filter';
import { STATES } from './transitions';

const id = z.string().trim().toUpperCase().max(8);
const whole = z.coerce
  .number()
  .int()
  .min(1)
  .max(2 ** 31 - 1);

export const discrepancyFilter = z
  .object({
    quarter: quarterName.describe('The current one, unless given.'),
    transmission: whole,
    code: whole.max(999),
    state: z.preprocess((states) => (typeof states === 'string' ? states.split(',') : states), z.array(z.enum(STATES))),
    office: id.describe('The office that answers them, or NONE for those that have none.'),
    carrier: id.describe('The carrier that answers them.'),
    agency: id,
    poi: id.describe('A personnel office, or NONE for those that have none.'),
    failCount: whole.describe('At least this.'),
    cause: z.string().max(50),
    found: flag.describe(
      "Whether the quarter's latest run finds them. It finds none that is cleared, or joined to another.",
    ),
    ...answerFilter.shape,
  })
  .partial();
export type DiscrepancyFilter = z.infer<typeof discrepancyFilter>;

export const NO_OFFICE = 'NONE';
const NO_POI = 'NONE';

/** The findings or discrepancies, as `d`, of which the caller may see at least one record. */
export function inSightOf(caller: Caller): Sql {
  return caller.scope({
    payroll: [PERSONNEL_OFFICE, sql`d.other_office_id`],
    carrier: [sql`d.carrier_id`, sql`d.other_carrier_id`],
  });
}

/** The part of a filter that the tally, as `d`, can answer too. */
export function fitsTallied({ state, code, failCount, cause, found }: DiscrepancyFilter): Sql {
  return allOf(
    state && sql`d.state = ANY(${state})`,
    code && sql`d.codes @> ARRAY[${code}::smallint]`,
    failCount && sql`d.fail_count >= ${failCount}`,
    cause && sql`d.cause = ${cause}`,
    found !== undefined && sql`d.found = ${found}`,
  );
}

/** The discrepancies, as `d`, that fit the filter and that the caller may see. */
export function fitting(caller: Caller, filter: DiscrepancyFilter & { quarter: string }): Sql {
  const { quarter, transmission, office, carrier, agency, poi } = filter;
  return allOf(
    sql`d.quarter = ${quarter}`,
    inSightOf(caller),
    fitsTallied(filter),
    fitsAnswer(caller, filter),
    filter.cause && seesCause(caller),
    transmission && sql`${transmission} IN (d.payroll_transmission_id, d.carrier_transmission_id)`,
    office && (office === NO_OFFICE ? sql`d.office_id IS NULL` : sql`d.office_id = ${office}`),
    carrier && sql`d.carrier_id = ${carrier}`,
    agency && sql`d.agency = ${agency}`,
    poi && (poi === NO_POI ? sql`d.poi IS NULL` : sql`d.poi = ${poi}`),
  );
}
