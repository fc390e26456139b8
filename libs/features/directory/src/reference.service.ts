import {
  planYearOf,
  Reference,
  type Carrier,
  type Office,
  type Plan,
  type Quarter,
  type ReferenceData,
  type Side,
} from '@cler/fehb';
import { Database, joinSql, prepared, sql, trusted, unseen, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { planCodesOf } from './plans/plan-owners.service';
import { PolicyService } from './policy/policy.service';

const MOST_KEPT = 8;

/** A number that changes with any row of the table, since each version of a row has its own place and transaction. */
const editionOf = (table: string): Sql =>
  sql`(SELECT sum(hashtidextended(ctid, xmin::text::bigint)) FROM ${trusted(table)})`;

/** The directory as the rules take it. Each call looks whether it has changed, so a change counts at once. */
@Injectable()
export class ReferenceService {
  /** By the years asked for, the one that was read longest ago first. */
  private readonly kept = new Map<string, { edition: string; reference: Reference }>();

  constructor(
    private readonly database: Database,
    private readonly policy: PolicyService,
  ) {}

  /**
   * With the plan owners and rates of the quarter's plan year, and the rates of the other quarters' years too. Callers
   * share the result, and must not change it.
   */
  async load(quarter: Quarter, ...others: Quarter[]): Promise<Reference> {
    const years = [...new Set([quarter, ...others].map(planYearOf))];
    // A year's rates are replaced as a whole, so the transaction that wrote one names them all.
    const edition = await this.database.value<string>(prepared`
      SELECT ROW(${joinSql(['submitter', 'contact', 'carrier_plans', 'policy'].map(editionOf))}, ARRAY(
        SELECT (SELECT xmin::text FROM plan WHERE year = wanted ORDER BY code LIMIT 1)
        FROM unnest(${unseen(years, 'integer[]')}) wanted))::text`);
    const known = this.kept.get(years.join());
    if (known?.edition === edition) return known.reference;

    const reference = await this.read(planYearOf(quarter), years);
    this.kept.delete(years.join());
    this.kept.set(years.join(), { edition, reference });
    for (const oldest of [...this.kept.keys()].slice(0, -MOST_KEPT)) this.kept.delete(oldest);
    return reference;
  }

  private async read(ownersYear: number, years: number[]): Promise<Reference> {
    const submitters = await this.database.rows<Office & Carrier & { side: Side }>(sql`
      SELECT s.*, array(SELECT email FROM contact WHERE submitter_id = s.id AND gets_mail ORDER BY id) AS emails,
        ${planCodesOf(sql`s.id`, ownersYear)} AS plan_codes
      FROM submitter s ORDER BY id`);
    const planYears: ReferenceData['planYears'] = [];
    for (const year of years.toSorted((a, b) => a - b)) {
      const plans = await this.database.rows<Plan>(
        sql`SELECT code, name, option, enrollment_type, rates FROM plan WHERE year = ${year} ORDER BY code`,
      );
      if (plans.length > 0) planYears.push({ year, plans });
    }
    const { payrollThreshold, carrierThreshold } = await this.policy.get();
    return Reference.of({
      offices: submitters.filter(({ side }) => side === 'payroll'),
      carriers: submitters.filter(({ side }) => side === 'carrier'),
      planYears,
      defaultThresholds: { payroll: payrollThreshold, carrier: carrierThreshold },
    });
  }
}
