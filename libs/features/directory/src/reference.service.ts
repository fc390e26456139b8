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
import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { planCodesOf } from './plans/plan-owners.service';
import { PolicyService } from './policy/policy.service';

/** The directory as the rules take it. It is read afresh for each job, so a change counts at once. */
@Injectable()
export class ReferenceService {
  private readonly plans = new Map<number, { edition: string; plans: Plan[] }>();

  constructor(
    private readonly database: Database,
    private readonly policy: PolicyService,
  ) {}

  /** With the plan owners and rates of the quarter's plan year, and the rates of the other quarters' years too. */
  async load(quarter: Quarter, ...others: Quarter[]): Promise<Reference> {
    const submitters = await this.database.rows<Office & Carrier & { side: Side }>(sql`
      SELECT s.*, array(SELECT email FROM contact WHERE submitter_id = s.id AND gets_mail ORDER BY id) AS emails,
        ${planCodesOf(sql`s.id`, planYearOf(quarter))} AS plan_codes
      FROM submitter s ORDER BY id`);
    const planYears = await this.planYears([quarter, ...others].map(planYearOf));
    const { payrollThreshold, carrierThreshold } = await this.policy.get();
    return new Reference({
      offices: submitters.filter(({ side }) => side === 'payroll'),
      carriers: submitters.filter(({ side }) => side === 'carrier'),
      planYears,
      defaultThresholds: { payroll: payrollThreshold, carrier: carrierThreshold },
    });
  }

  /** Rates are large and rarely change. A year's are replaced as a whole, so the transaction that wrote them names them. */
  private async planYears(years: number[]): Promise<ReferenceData['planYears']> {
    const editions = await this.database.rows<{ year: number; edition: string }>(sql`
      SELECT year, max(xmin::text) AS edition FROM plan WHERE year = ANY(${years}) GROUP BY year`);
    const planYears: ReferenceData['planYears'] = [];
    for (const { year, edition } of editions) {
      let known = this.plans.get(year);
      if (known?.edition !== edition) {
        const plans = await this.database.rows<Plan>(
          sql`SELECT code, name, option, enrollment_type, rates FROM plan WHERE year = ${year} ORDER BY code`,
        );
        this.plans.set(year, (known = { edition, plans }));
      }
      planYears.push({ year, plans: known.plans });
    }
    return planYears;
  }
}
