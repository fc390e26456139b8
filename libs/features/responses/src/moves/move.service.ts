import { AuditService, type Caller } from '@cler/access';
import { CalendarService } from '@cler/directory';
import { Refusal } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import {
  DiscrepancyStateService,
  fitting,
  TransitionService,
  type DiscrepancyFilter,
  type DiscrepancyState,
  type Move,
  type MoveValues,
  type State,
} from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { bulkOutcomeView, movedView } from '../answers/answer.dto';
import { refusalOf } from './move-conditions';

/** Which discrepancies to move. `versions` holds, by id, the version that the caller saw, where that is known. */
export interface Selection {
  ids?: number[];
  filter?: DiscrepancyFilter;
  versions?: Record<number, number | undefined>;
}

/** Refuses one of a selection. A text is the message of a conflict. */
export type Refuse = (id: number, refusal: Refusal | string) => void;

/** Gets those that the transition table allows. It refuses some, and makes the move on the rest. */
export type MoveWork = (allowed: DiscrepancyState[], refuse: Refuse) => Promise<void>;

export type Moved = z.infer<typeof movedView>;
export type Outcome = (Moved & { refusal?: undefined }) | { id: number; state?: State; refusal: Refusal };

export const NOT_FOUND = new Refusal('not-found', 'There is no such discrepancy that you may see.');
const STALE = new Refusal(
  'conflict',
  'Someone changed this discrepancy after you opened it. Look at it again, and then answer.',
);

/** Makes a person's move on any number of discrepancies, and answers for each. */
@Injectable()
export class MoveService {
  constructor(
    private readonly database: Database,
    private readonly states: DiscrepancyStateService,
    private readonly transitions: TransitionService,
    private readonly calendar: CalendarService,
    private readonly audit: AuditService,
  ) {}

  /** Without `work`, the move is made with these values on all that allow it. */
  make(caller: Caller, selection: Selection, move: Move, values: MoveValues, work?: MoveWork): Promise<Outcome[]> {
    const { ids, filter, versions } = selection;
    return this.database.transaction(async () => {
      const selected = await this.states.lock(
        caller,
        ids
          ? sql`d.id = ANY(${ids})`
          : fitting(caller, { ...filter, quarter: filter?.quarter ?? this.calendar.current() }),
      );
      const refusals = new Map<number, Refusal>();
      for (const discrepancy of selected) {
        const isStale = (versions?.[discrepancy.id] ?? discrepancy.version) !== discrepancy.version;
        const refusal = refusalOf(caller, discrepancy, move) ?? (isStale && STALE);
        if (refusal) refusals.set(discrepancy.id, refusal);
      }
      const refuse: Refuse = (id, why) =>
        refusals.set(id, typeof why === 'string' ? new Refusal('conflict', why) : why);
      const allowed = (): DiscrepancyState[] => selected.filter(({ id }) => !refusals.has(id));
      if (allowed().length)
        await (work ? work(allowed(), refuse) : this.transitions.apply(move, caller, idsOf(allowed()), values));

      const moved = await this.states.versionsOf(caller, idsOf(allowed()));
      await this.record(caller, move, idsOf(moved), values);
      const latest = new Map([...selected, ...moved].map((discrepancy) => [discrepancy.id, discrepancy]));
      return [...new Set(ids ?? latest.keys())].map((id): Outcome => {
        const [discrepancy, refusal] = [latest.get(id), refusals.get(id)];
        if (!discrepancy) return { id, refusal: NOT_FOUND };
        const { state, version } = discrepancy;
        return refusal ? { id, state, refusal } : { id, state, version };
      });
    });
  }

  private async record(caller: Caller, move: Move, ids: number[], values: MoveValues): Promise<void> {
    if (ids.length === 0) return;
    const codes = [values.reason, values.action, values.response].filter((code) => code !== undefined);
    const [subject, detail] =
      ids.length === 1 ? [`discrepancy ${ids.join()}`, { codes }] : [`${ids.length} discrepancies`, { codes, ids }];
    await this.audit.record(caller, `discrepancy.${move}`, subject, detail);
  }
}

export function idsOf(rows: { id: number }[]): number[] {
  return rows.map(({ id }) => id);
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
