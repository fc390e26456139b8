import { Audit, type Caller } from '@cler/access';
import { Calendar } from '@cler/directory';
import { maskSsnsIn, Refusal } from '@cler/fehb';
import { Clock, Database, joinSql, sql, type Sql } from '@cler/platform';
import {
  DISCREPANCIES_LOCK,
  fitting,
  inSightOf,
  TRANSITIONS,
  type DiscrepancyFilter,
  type Move,
  type State,
} from '@cler/reconciliation';
import { Keyring, type Sealed } from '@cler/vault';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { bulkOutcomeView, movedView } from './answer.views';
import { refusalOf, type Movable } from './movable';

/** Which discrepancies to move. `versions` holds, by id, the version that the caller saw, where that is known. */
export interface Selection {
  ids?: number[];
  filter?: DiscrepancyFilter;
  versions?: Record<number, number | undefined>;
}

export interface MovePlan {
  move: Move;
  codes?: number[];
  note?: string;
  /** Assignments to the discrepancy `d`, given the sealed note. */
  set?: (sealedNote: Sealed<string> | null) => Sql;
  /** A further reason to refuse one of them. */
  obstacle?: (discrepancy: Movable & { hasReleasedForm: boolean }) => string | undefined;
}

export type Moved = z.infer<typeof movedView>;
export type Outcome = (Moved & { refusal?: undefined }) | { id: number; state?: State; refusal: Refusal };

const NOT_FOUND = new Refusal('not-found', 'There is no such discrepancy that you may see.');
const STALE = new Refusal(
  'conflict',
  'Someone changed this discrepancy after you opened it. Look at it again, and then answer.',
);

/** Makes one move on any number of discrepancies, and answers for each. */
@Injectable()
export class Moves {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly calendar: Calendar,
    private readonly clock: Clock,
    private readonly audit: Audit,
  ) {}

  make(caller: Caller, selection: Selection, plan: MovePlan): Promise<Outcome[]> {
    return this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      const selected = await this.select(caller, selection);
      const outcomes = [...new Set(selection.ids ?? selected.keys())].map((id): Outcome => {
        const discrepancy = selected.get(id);
        if (!discrepancy) return { id, refusal: NOT_FOUND };
        const { state, version } = discrepancy;
        const refusal =
          refusalOf(caller, discrepancy, plan.move) ?? conflictOf(discrepancy, plan, selection.versions?.[id]);
        return refusal
          ? { id, state, refusal }
          : { id, state: TRANSITIONS[plan.move].to ?? state, version: version + 1 };
      });
      await this.write(caller, movedOf(outcomes), plan);
      return outcomes;
    });
  }

  private async select(
    caller: Caller,
    { ids, filter }: Selection,
  ): Promise<Map<number, Movable & { hasReleasedForm: boolean }>> {
    const condition = ids
      ? sql`d.id = ANY(${ids}) AND ${inSightOf(caller)}`
      : fitting(caller, { ...filter, quarter: filter?.quarter ?? this.calendar.current() });
    const rows = await this.database.rows<Movable & { hasReleasedForm: boolean }>(sql`
      SELECT id, quarter, state, version, codes, found, office_id, carrier_id, office_unknown, suggestion, on_rejected_payroll,
        documents_asked_on, notice_sent_on,
        EXISTS (SELECT FROM form WHERE discrepancy_id = d.id AND released_at IS NOT NULL) AS has_released_form
      FROM discrepancy d WHERE ${condition} ORDER BY id`);
    return new Map(rows.map((row) => [row.id, row]));
  }

  private async write(caller: Caller, ids: number[], { move, codes = [], note, set }: MovePlan): Promise<void> {
    if (ids.length === 0) return;
    // The other side reads the note, and may not be allowed the SSN that someone typed into it.
    const sealedNote = note ? this.keyring.sealJson(maskSsnsIn(note, '[SSN]')) : null;
    const toState = sql`coalesce(${TRANSITIONS[move].to ?? null}, d.state)`;
    await this.database.run(sql`
      INSERT INTO discrepancy_move (discrepancy_id, move, from_state, to_state, actor, org, codes, sealed_note, at)
      SELECT id, ${move}, state, ${toState}, ${caller.name}, ${caller.org}, ${codes}, ${sealedNote}, ${this.clock.now()}
      FROM discrepancy d WHERE id = ANY(${ids}) ORDER BY id`);
    const assignments = [sql`state = ${toState}, version = version + 1`, ...(set ? [set(sealedNote)] : [])];
    await this.database.run(sql`UPDATE discrepancy d SET ${joinSql(assignments)} WHERE id = ANY(${ids})`);
    const [subject, detail] =
      ids.length === 1 ? [`discrepancy ${ids.join()}`, { codes }] : [`${ids.length} discrepancies`, { codes, ids }];
    await this.audit.record(caller, `discrepancy.${move}`, subject, detail);
  }
}

export function movedOf(outcomes: Outcome[]): number[] {
  return outcomes.flatMap(({ id, refusal }) => (refusal ? [] : [id]));
}

export function only(id: number, version?: number): Selection {
  return { ids: [id], versions: { [id]: version } };
}

export function bulkOutcome(outcomes: Outcome[]): z.infer<typeof bulkOutcomeView> {
  const done = movedOf(outcomes).length;
  const results = outcomes.map(({ id, state, refusal }) => ({ id, ok: !refusal, state, detail: refusal?.message }));
  return { done, refused: outcomes.length - done, results };
}

/** The outcome for a selection of one, as a result or a thrown refusal. */
export function soleOutcome([outcome]: Outcome[]): Moved {
  if (!outcome || outcome.refusal) throw outcome?.refusal ?? NOT_FOUND;
  return outcome;
}

function conflictOf(
  discrepancy: Movable & { hasReleasedForm: boolean },
  plan: MovePlan,
  seen: number | undefined,
): Refusal | undefined {
  if (seen !== undefined && seen !== discrepancy.version) return STALE;
  const obstacle = plan.obstacle?.(discrepancy);
  return obstacle ? new Refusal('conflict', obstacle) : undefined;
}
