import { maskSsnsIn } from '@cler/fehb';
import { Database, prepared } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { Identity, Role } from '../caller';
import type { AuditHead } from './audit.entity';
import { sealHead, signEntry, type Entry } from './signatures';

type Event = Omit<Entry, 'position' | 'keyId'>;

type Head = Pick<AuditHead, 'position' | 'signature'>;

export type Actor = Pick<Identity, 'name' | 'org'> & { role: Role | 'none' };

/** Someone who has not shown who they are. What they typed as an address is not kept: it may be a password. */
export const STRANGER: Actor = { name: 'not signed in', role: 'none', org: null };

/** Writes the append-only, signed log of every read of enrollee data and every change. */
@Injectable()
export class AuditService {
  private gathering: { events: Event[]; written: Promise<void> } | undefined;
  private lastHead: Head | undefined;
  private lastWrite: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  /**
   * Inside a transaction, the entry commits with it; outside, it is durable when this resolves.
   * @param action such as "discrepancy.resolve"
   * @param subject what was acted on, such as "discrepancy 42"
   */
  async record(who: Actor, action: string, subject: string, detail: object = {}): Promise<void> {
    const event: Event = {
      at: new Date().toISOString(),
      actor: storable(who.name),
      role: who.role,
      org: who.org,
      action,
      subject: storable(subject),
      detail: JSON.stringify(detail, (_, value: unknown) => (typeof value === 'string' ? storable(value) : value)),
    };
    // The chain takes one writer at a time, so a transaction joins it only at its very end.
    if (!this.database.beforeCommit(() => this.append([event]))) await this.appendWithOthers(event);
  }

  /** Events that come while one write is under way share the next. */
  private appendWithOthers(event: Event): Promise<void> {
    if (!this.gathering) {
      const events: Event[] = [];
      const written = this.lastWrite.then(() => {
        this.gathering = undefined;
        return this.appendSoon(events);
      });
      this.lastWrite = written.catch(() => undefined);
      this.gathering = { events, written };
    }
    this.gathering.events.push(event);
    return this.gathering.written;
  }

  /** While no one else writes, the head is where this process left it, and one statement does in place of four. */
  private async appendSoon(events: Event[]): Promise<void> {
    if (this.lastHead && (await this.appendAfter(this.lastHead, events))) return;
    await this.database.transaction(() => this.append(events));
  }

  private async append(events: Event[]): Promise<void> {
    const head = await this.database.row<Head>(prepared`SELECT position, signature FROM audit_head FOR UPDATE`);
    if (!head) throw new Error('The head of the audit log is missing');
    await this.appendAfter(head, events);
  }

  /** It writes nothing, and returns false, if that is not the head. */
  private async appendAfter(head: Head, events: Event[]): Promise<boolean> {
    const keyId = this.keyring.currentId;
    let { position, signature } = head;
    const entries = events.map((event) => {
      signature = signEntry(this.keyring, { ...event, position: ++position, keyId }, signature);
      return { ...event, position, key_id: keyId, signature: `\\x${signature.toString('hex')}` };
    });
    const written = await this.database.run(prepared`
      WITH moved AS (
        UPDATE audit_head SET position = ${position}, signature = ${signature}, key_id = ${keyId},
          seal = ${sealHead(this.keyring, keyId, signature)}
        WHERE position = ${head.position} AND signature = ${head.signature} RETURNING sole
      )
      INSERT INTO audit_entry SELECT entry.* FROM moved, json_populate_recordset(NULL::audit_entry, ${JSON.stringify(entries)}) entry`);
    this.lastHead = written > 0 ? { position, signature } : undefined;
    return written > 0;
  }
}

/** Text as PostgreSQL will give it back, or its signature would fail. */
function storable(text: string): string {
  return maskSsnsIn(text).replace(/[\0\p{Cs}]/gu, '\uFFFD');
}
