import type { Day } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';

export const balancesLockOf = (office: string): string => `balances of ${office}`;

/** Writes differences, and the balances that they add up to. Hold the lock of their office. */
@Injectable()
export class DifferenceService {
  constructor(private readonly database: Database) {}

  /** Those that the files of these periods showed. Gives their balances. */
  async remove(office: string, shownBy: Day[]): Promise<number[]> {
    if (shownBy.length === 0) return [];
    return this.database.column(sql`
      DELETE FROM premium_difference USING premium_balance b
      WHERE b.id = balance_id AND b.office_id = ${office} AND shown_by = ANY(${shownBy}::date[]) RETURNING balance_id`);
  }

  /** Gives their balances. A new one starts as `addUp` would leave it, so that its row is written once. */
  async add(office: string, shownBy: Day, rows: Uint8Array): Promise<number[]> {
    await this.database.run(sql`
      CREATE TEMPORARY TABLE found_difference (enrollee_token bytea, sealed_enrollee bytea, poi text, kind text,
        period_start text, period_end text, expected bigint, paid bigint)`);
    await this.database.copyIn('COPY found_difference FROM STDIN (FORMAT binary)', [rows]);
    const balances = await this.database.column<number>(sql`
      WITH balance AS (
        INSERT INTO premium_balance (office_id, enrollee_token, sealed_enrollee, poi, amount, since, latest)
        SELECT DISTINCT ON (enrollee_token) ${office}, enrollee_token, sealed_enrollee, nullif(poi, ''),
          expected - paid, period_end::date, period_end::date
        FROM found_difference ORDER BY enrollee_token
        ON CONFLICT (office_id, enrollee_token) DO UPDATE SET sealed_enrollee = excluded.sealed_enrollee, poi = excluded.poi
        RETURNING id, enrollee_token
      )
      INSERT INTO premium_difference (balance_id, period_start, period_end, shown_by, expected, paid, kind)
      SELECT id, period_start::date, period_end::date, ${shownBy}, expected, paid, kind
      FROM found_difference JOIN balance USING (enrollee_token)
      ON CONFLICT DO NOTHING RETURNING balance_id`);
    await this.database.run(sql`DROP TABLE found_difference`);
    return balances;
  }

  async addUp(balances: number[]): Promise<void> {
    if (balances.length === 0) return;
    await this.database.run(sql`
      UPDATE premium_balance b SET (amount, periods_missed, since, latest) = (sums.amount, sums.periods_missed, sums.since, sums.latest)
      FROM unnest(${[...new Set(balances)]}::integer[]) changed (id), LATERAL (
        SELECT coalesce(sum(short), 0) AS amount, count(*) FILTER (WHERE kind = 'missed') AS periods_missed,
          max(period_end) FILTER (WHERE total <> 0 AND sign(before) <> sign(total)) AS since, max(period_end) AS latest
        FROM (
          SELECT kind, period_end, short, sum(short) OVER (ORDER BY period_end) - short AS before, sum(short) OVER () AS total
          FROM premium_difference, LATERAL (SELECT expected - paid AS short) owed
          WHERE balance_id = changed.id AND kind IN ('amount', 'missed')
        ) running
      ) sums
      WHERE b.id = changed.id
        AND (b.amount, b.periods_missed, b.since, b.latest) IS DISTINCT FROM (sums.amount, sums.periods_missed, sums.since, sums.latest)`);
  }
}
