import { AuditService, type Caller } from '@cler/access';
import { Refusal, type Successor } from '@cler/fehb';
import { Database, sql, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { SuccessorsLoaded, SuccessorView } from './successor.dto';

const named = ({ year, oldCode, newCode }: Successor): string => `${oldCode} to ${newCode} in ${year}`;

function asTable(successors: Successor[]): Sql {
  const each = (field: keyof Successor): unknown[] => successors.map((successor) => successor[field]);
  return sql`unnest(${each('year')}::smallint[], ${each('oldCode')}::text[], ${each('newCode')}::text[])`;
}

/** Which enrollment codes took the place of those that ended. */
@Injectable()
export class SuccessorService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  all(): Promise<Successor[]> {
    return this.database.rows(sql`SELECT year, old_code, new_code FROM successor ORDER BY 1, 2, 3`);
  }

  list(): Promise<SuccessorView[]> {
    const name = sql`concat_ws(', ', nullif(name, ''), nullif(option, ''), nullif(enrollment_type, ''))`;
    return this.database.rows(sql`
      SELECT s.*,
        (SELECT ${name} FROM plan WHERE code = s.old_code AND year < s.year ORDER BY year DESC LIMIT 1) AS old_name,
        (SELECT ${name} FROM plan WHERE code = s.new_code AND year = s.year) AS new_name
      FROM successor s ORDER BY year DESC, old_code, new_code`);
  }

  add(caller: Caller, successor: Successor): Promise<void> {
    return this.database.transaction(async () => {
      await this.insert([successor]);
      await this.audit.record(caller, 'successor.add', named(successor));
    });
  }

  remove(caller: Caller, successor: Successor): Promise<void> {
    return this.database.transaction(async () => {
      const removed = await this.database.column(sql`
        WITH removed AS (DELETE FROM successor WHERE (year, old_code, new_code) IN (SELECT * FROM ${asTable([successor])}) RETURNING year)
        SELECT year FROM removed`);
      if (removed.length === 0) throw new Refusal('not-found', 'There is no such successor.');
      await this.audit.record(caller, 'successor.remove', named(successor));
    });
  }

  /** Replaces the rows of each plan year that is among these, and leaves the other years as they are. */
  replaceYears(caller: Caller, successors: Successor[]): Promise<SuccessorsLoaded> {
    const loaded = { years: [...new Set(successors.map(({ year }) => year))], successors: successors.length };
    return this.database.transaction(async () => {
      await this.database.lock('successors');
      await this.database.run(sql`
        DELETE FROM successor WHERE year = ANY(${loaded.years}) AND (year, old_code, new_code) NOT IN (SELECT * FROM ${asTable(successors)})`);
      await this.insert(successors);
      await this.audit.record(caller, 'successor.replace', 'successors', loaded);
      return loaded;
    });
  }

  private async insert(successors: Successor[]): Promise<void> {
    await this.database.run(
      sql`INSERT INTO successor (year, old_code, new_code) SELECT * FROM ${asTable(successors)} ON CONFLICT DO NOTHING`,
    );
  }
}
