import { planYearOf, Reference, type Carrier, type Office, type Plan, type Quarter, type Side } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { Policy } from './policy/policy';

/** The directory as the rules take it. It is read afresh for each job, so a change counts at once. */
@Injectable()
export class References {
  constructor(
    private readonly database: Database,
    private readonly policy: Policy,
  ) {}

  /** With the rates of these quarters' plan years. */
  async load(...quarters: Quarter[]): Promise<Reference> {
    const submitters = await this.database.rows<Office & Carrier & { side: Side }>(sql`
      SELECT s.*, array(SELECT email FROM contact WHERE submitter_id = s.id AND gets_mail ORDER BY id) AS emails
      FROM submitter s ORDER BY id`);
    const planYears = await this.database.rows<{ year: number; plans: Plan[] }>(sql`
      SELECT year, json_agg(json_build_object('code', code, 'name', name, 'option', option,
        'enrollmentType', enrollment_type, 'rates', rates) ORDER BY code) AS plans
      FROM plan WHERE year = ANY(${quarters.map(planYearOf)}) GROUP BY year`);
    const { payrollThreshold, carrierThreshold } = await this.policy.get();
    return new Reference({
      offices: submitters.filter(({ side }) => side === 'payroll'),
      carriers: submitters.filter(({ side }) => side === 'carrier'),
      planYears,
      defaultThresholds: { payroll: payrollThreshold, carrier: carrierThreshold },
    });
  }
}
