import { submittersIn } from '@cler/directory';
import { quarterOf, type Quarter, type Side } from '@cler/fehb';
import { allOf, joinSql, sql, type Sql } from '@cler/platform';
import { transmissionsIn } from '@cler/transmissions';
import { PARTY, type Sources } from '../definition';

/**
 * One side's submitters that the caller sees and the filter names: those that owe the quarter a file, and any that sent one.
 * @param compared a quarter whose senders are listed too, so that its total is the same as in its own report
 */
export function submittersOf(sources: Sources, side: Side, ...compared: Quarter[]): Sql {
  const { caller, parameters } = sources;
  const named = parameters[PARTY[side].name];
  const senders = [parameters.quarter, ...compared].map(
    (quarter) => sql`SELECT submitter_id FROM ${transmissionsIn(quarter)} t`,
  );
  const fits = allOf(
    sql`s.side = ${side}`,
    sql`s.expected OR s.id IN (${joinSql(senders, ' UNION ')})`,
    caller.scope({ payroll: [sql`s.id`], carrier: [sql`s.id`] }),
    named && sql`s.id = ${named}`,
    isUnderWay(sources),
  );
  return sql`(SELECT * FROM ${submittersIn(parameters.quarter)} s WHERE ${fits})`;
}

/** The day on which the transmission `t` came. */
export function receivedOn({ clock }: Sources): Sql {
  return sql`(t.received_at AT TIME ZONE ${clock.timeZone})::date`;
}

/** Whether the quarter is the current one, or has any file. In any other, no one is missing. */
export function isUnderWay({ parameters: { quarter }, clock }: Sources): Sql {
  return sql`(${quarter === quarterOf(clock.today())} OR EXISTS (SELECT FROM ${transmissionsIn(quarter)} t))`;
}
