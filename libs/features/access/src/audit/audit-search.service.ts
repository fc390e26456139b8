import { addDays } from '@cler/fehb';
import { allOf, Clock, Database, limitTo, sql, trusted } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { auditFilter, entryView, auditPage } from './audit.dto';

/** Counting millions of entries would take seconds, so the count looks only this far past the page. */
const COUNT_AHEAD = 10_000;

@Injectable()
export class AuditSearchService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async list(filter: z.infer<typeof auditFilter>): Promise<z.infer<typeof auditPage>> {
    const { actor, action, subject, from, to } = filter;
    const actors = actor && (await this.distinct('actor')).filter((name) => includes(name, actor));
    const actions = action && (await this.actions()).filter((name) => `${name}.`.startsWith(`${action}.`));
    const entries = sql`FROM audit_entry WHERE ${allOf(
      actors && (actors.length === 1 ? sql`actor = ${actors[0]}` : sql`actor = ANY(${actors})`),
      actions && (actions.length === 1 ? sql`action = ${actions[0]}` : sql`action = ANY(${actions})`),
      subject && sql`subject = ${subject}`,
      from && sql`at >= ${this.clock.startOf(from)}`,
      to && sql`at < ${this.clock.startOf(addDays(to, 1))}`,
    )}`;
    const items = await this.database.rows<z.infer<typeof entryView>>(sql`
      SELECT position, at, actor, role, org, action, subject, detail ${entries}
      ORDER BY at DESC, position DESC ${limitTo(filter)}`);
    const cap = (filter.page - 1) * filter.pageSize + COUNT_AHEAD;
    const count = await this.database.value<number>(
      sql`SELECT count(*) FROM (SELECT ${entries} ORDER BY at DESC LIMIT ${cap + 1}) counted`,
    );
    return { items, total: Math.min(count, cap), more: count > cap };
  }

  actions(): Promise<string[]> {
    return this.distinct('action');
  }

  /** Hops along the index from one value to the next, where DISTINCT would read every entry. */
  private distinct(name: 'actor' | 'action'): Promise<string[]> {
    const column = trusted(name);
    return this.database.column(sql`
      WITH RECURSIVE hop (value) AS (
        SELECT min(${column}) FROM audit_entry
        UNION ALL
        SELECT (SELECT min(${column}) FROM audit_entry WHERE ${column} > value) FROM hop WHERE value IS NOT NULL
      )
      SELECT value FROM hop WHERE value IS NOT NULL`);
  }
}

function includes(whole: string, part: string): boolean {
  return whole.toLowerCase().includes(part.toLowerCase());
}
