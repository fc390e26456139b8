import { Refusal, type Carrier } from '@cler/fehb';
import { Database, sql, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { CarrierPlans } from './carrier-plans.entity';

/** The year in which FEHB began. */
export const FIRST_PLAN_YEAR = 1960;

const LOCK = 'plan owners';

type Owner = Pick<Carrier, 'id' | 'planCodes'>;

/** A carrier's plan codes in a plan year, as a text array. */
export function planCodesOf(carrier: Sql, year: number | Sql): Sql {
  return sql`coalesce((
    SELECT plan_codes FROM carrier_plans WHERE carrier_id = ${carrier} AND from_year <= ${year}
    ORDER BY from_year DESC LIMIT 1), '{}')`;
}

/** Whether all of a carrier's plans are in other years: it has yet to join the program, or has left it. */
export function isOutOfProgram(carrier: Sql, year: number): Sql {
  return sql`(${planCodesOf(carrier, year)} = '{}'
    AND EXISTS (SELECT FROM carrier_plans WHERE carrier_id = ${carrier} AND plan_codes <> '{}'))`;
}

/** Which carrier owns which plan, in each plan year. Change it within a transaction. */
@Injectable()
export class PlanOwnersService {
  constructor(private readonly database: Database) {}

  areKnown(): Promise<boolean> {
    return this.database.repository(CarrierPlans).exists();
  }

  /** Every carrier, with its plan codes of that year. */
  inYear(year: number): Promise<Owner[]> {
    return this.database.rows(
      sql`SELECT id, ${planCodesOf(sql`s.id`, year)} AS plan_codes FROM submitter s WHERE side = 'carrier'`,
    );
  }

  /** Earlier years stay as they are, and so does a later year for which a carrier's codes have been given. */
  async assign(fromYear: number, owners: Owner[]): Promise<void> {
    await this.database.lock(LOCK);
    const rows = owners.map(({ id, planCodes }) => ({ carrierId: id, fromYear, planCodes }));
    await this.database.repository(CarrierPlans).upsert(rows, ['carrierId', 'fromYear']);
    await this.requireOneOwnerPerPlan(fromYear);
  }

  private async requireOneOwnerPerPlan(fromYear: number): Promise<void> {
    const shared = await this.database.rows<{ year: number; code: string; owners: string }>(sql`
      SELECT DISTINCT ON (code) year, code, string_agg(DISTINCT s.id, ' and ') AS owners
      FROM (SELECT DISTINCT from_year AS year FROM carrier_plans WHERE from_year >= ${fromYear}) years,
        submitter s, unnest(${planCodesOf(sql`s.id`, sql`year`)}) code
      GROUP BY year, code HAVING count(DISTINCT s.id) > 1 ORDER BY code, year`);
    if (shared.length === 0) return;
    const problems = shared.map(({ year, code, owners }) => ({
      where: 'planCodes',
      message: `${code} would belong to ${owners}${year === fromYear ? '' : ` in ${year}`}.`,
    }));
    throw new Refusal('conflict', 'A plan code can have only one carrier. Take it from the other first.', problems);
  }
}
