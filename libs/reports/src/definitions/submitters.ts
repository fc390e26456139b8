import { quarterOf, type Side } from '@cler/fehb';
import { allOf, sql, type Sql } from '@cler/platform';
import { PARTY, type Sources } from '../definition';

/** One side's submitters, as `s`, that the caller sees and the filter names: the active, and any that sent a file. */
export function submittersOf({ caller, parameters }: Sources, side: Side): Sql {
  const named = parameters[PARTY[side].name];
  return allOf(
    sql`s.side = ${side}`,
    sql`s.active OR s.id IN (SELECT submitter_id FROM transmission WHERE quarter = ${parameters.quarter})`,
    caller.scope({ payroll: [sql`s.id`], carrier: [sql`s.id`] }),
    named && sql`s.id = ${named}`,
  );
}

/** The day on which the transmission `t` came. */
export function receivedOn({ clock }: Sources): Sql {
  return sql`(t.received_at AT TIME ZONE ${clock.timeZone})::date`;
}

/** Whether the quarter is the current one, or has any file. In any other, no one is missing. */
export function isUnderWay({ parameters: { quarter }, clock }: Sources): Sql {
  return sql`(${quarter === quarterOf(clock.today())} OR EXISTS (SELECT FROM transmission WHERE quarter = ${quarter}))`;
}
