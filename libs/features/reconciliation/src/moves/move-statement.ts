import { joinSql, sql, trusted, type Sql } from '@cler/platform';

/** Whom the history names. A `Caller` is one. */
export interface Actor {
  name: string;
  org: string | null;
}

export interface MoveToMake {
  /** It has `id`, `state` and `version`, and its history is `TABLE_move`. The SQL below knows its row as `d`. */
  table: string;
  move: string;
  actor: Actor;
  at: Date;
  chosen: Sql;
  toState: Sql;
  assignments: Sql[];
  codes?: number[];
  sealedNote: Sql;
}

/** One statement that moves the chosen rows, and writes a row of history for each. */
export function moveStatement(made: MoveToMake): Sql {
  const { move, actor, at, chosen, toState, assignments, codes = [], sealedNote } = made;
  const table = trusted(made.table);
  return sql`
    WITH history AS (
      INSERT INTO ${table}_move (${table}_id, move, from_state, to_state, actor, org, codes, sealed_note, at)
      SELECT id, ${move}, state, ${toState}, ${actor.name}, ${actor.org}, ${codes}, ${sealedNote}, ${at}
      FROM ${table} d WHERE ${chosen} ORDER BY id)
    UPDATE ${table} d SET ${joinSql([sql`state = ${toState}, version = version + 1`, ...assignments])} WHERE ${chosen}`;
}
