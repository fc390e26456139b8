import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { Clock } from '../clock';
import { Database } from '../database/database.service';
import { fetchPage, type Page } from '../database/paging';
import { allOf, prepared, sql } from '../database/sql';
import { QueueService } from '../queue/queue.service';
import type { Letter } from './letter';
import type { mailFilter, mailView } from './mail.dto';

export interface OutgoingMail {
  /** What led to this mail. Posting the same key to the same person again does nothing. */
  dedupeKey: string;
  /** The X-CLER-Notice header: a step's letter, or a word such as "receipt". */
  notice: string;
  to: readonly string[];
  letter: Letter;
}

@Injectable()
export class Outbox {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly clock: Clock,
    private readonly queue: QueueService,
  ) {}

  /** Call it in the transaction that causes the mail, so that both happen or neither. */
  async post({ dedupeKey: cause, notice, to, letter }: OutgoingMail): Promise<void> {
    const subject = letter.subject.replace(/\p{Cc}+/gu, ' ');
    const ids = await this.database.column<string>(prepared`
      INSERT INTO mail (cause, recipient, notice, subject, sealed_letter, queued_at)
      SELECT ${cause}, lower(recipient), ${notice}, ${subject}, ${this.keyring.sealJson(letter)}, ${this.clock.now()}
      FROM unnest(${to}::text[]) recipient
      ON CONFLICT DO NOTHING RETURNING id`);
    for (const id of ids) this.queue.enqueue('mail', id);
  }

  list(filter: z.infer<typeof mailFilter>): Promise<Page<z.infer<typeof mailView>>> {
    const query = sql`
      SELECT id, recipient, notice, subject, status, attempts, last_error, queued_at, sent_at FROM mail
      WHERE ${allOf(filter.status && sql`status = ${filter.status}`)}`;
    return fetchPage(this.database, query, sql`queued_at DESC, id`, filter);
  }

  /** Gives every unsent mail a fresh set of attempts, and returns how many there are. */
  retryUnsent(): Promise<number> {
    return this.database.run(
      sql`UPDATE mail SET status = 'waiting', attempts = 0, retry_at = now() WHERE status <> 'sent'`,
    );
  }
}
