import { maskSsnsIn, type Quarter } from '@cler/fehb';
import { Clock, Database, sql, type Sql } from '@cler/platform';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { moveStatement, type Actor } from '../moves/move-statement';
import { COLUMN_EFFECTS, type MoveValues } from './column-effects';
import { DISCREPANCIES_LOCK, type Discrepancy } from './discrepancy.entity';
import { TRANSITIONS, type ColumnEffect, type Move } from './transitions';

/** A discrepancy as it was just before a move. */
export type BeforeMove = Pick<Discrepancy, 'id' | 'quarter' | 'officeId' | 'carrierId' | 'documentsAskedOn'>;

/** A feature that keeps data of its own on discrepancies. It is called in the transaction of the change. */
export interface MoveListener {
  afterMove?(move: Move, actor: Actor, moved: BeforeMove[]): Promise<void>;
  afterRun(quarter: Quarter): Promise<void>;
}

/** Carries out the rows of the transition table. Apart from what a run finds, a discrepancy changes only here. */
@Injectable()
export class TransitionService {
  private readonly listeners: MoveListener[] = [];

  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly clock: Clock,
  ) {}

  subscribe(listener: MoveListener): void {
    this.listeners.push(listener);
  }

  /** Moves those whose state allows it. Whether the actor may make the move is for the caller to check. */
  async apply(move: Move, actor: Actor, ids: number[], values: MoveValues = {}): Promise<void> {
    if (ids.length === 0) return;
    const { from, to, effects } = TRANSITIONS[move];
    const occasion = { ...values, org: actor.org, now: this.clock.now(), sealedNote: this.sealedNoteOn(ids, values) };
    const codes = [values.reason, values.action, values.response].filter((code) => code !== undefined);
    const chosen = sql`d.id = ANY(${ids}) AND d.state = ANY(${from})`;
    const toState =
      to === 'as-before-clearing'
        ? sql`CASE d.state WHEN 'cleared' THEN d.state_before_clearing ELSE d.state END`
        : sql`coalesce(${to ?? null}, d.state)`;
    const assignments = effects
      .filter((effect): effect is ColumnEffect => effect in COLUMN_EFFECTS)
      .map((effect) => COLUMN_EFFECTS[effect](occasion));

    await this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      const moved = await this.database.rows<BeforeMove>(
        sql`SELECT id, quarter, office_id, carrier_id, documents_asked_on FROM discrepancy d WHERE ${chosen} ORDER BY id`,
      );
      const { now: at, sealedNote } = occasion;
      await this.database.run(
        moveStatement({ table: 'discrepancy', move, actor, at, chosen, toState, assignments, codes, sealedNote }),
      );
      for (const listener of this.listeners) await listener.afterMove?.(move, actor, moved);
    });
  }

  async announceRun(quarter: Quarter): Promise<void> {
    for (const listener of this.listeners) await listener.afterRun(quarter);
  }

  /** The other side reads a note, and may not be allowed the SSN that someone typed into it. */
  sealNote(note: string | null | undefined): Sealed<string> | null {
    return note ? this.keyring.sealJson(maskSsnsIn(note, '[SSN]')) : null;
  }

  /** The sealed note of the discrepancy `d`. */
  private sealedNoteOn(ids: number[], { note, notes }: MoveValues): Sql {
    if (!notes) return sql`${this.sealNote(note)}::bytea`;
    const byId = Object.fromEntries(ids.map((id) => [id, this.sealNote(notes.get(id))?.toString('hex')]));
    return sql`decode(${JSON.stringify(byId)}::jsonb ->> d.id::text, 'hex')`;
  }
}
