import { AuditService, type Caller } from '@cler/access';
import { annualPremium, type Plan } from '@cler/fehb';
import { allOf, Database, fetchPage, sql, type Page } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { planCodesOf } from './plan-owners.service';
import { PlanRow } from './plan.entity';
import type { planFilter, planView, planYearView } from './plan.dto';

@Injectable()
export class PlanService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  years(): Promise<z.infer<typeof planYearView>[]> {
    return this.database.rows(sql`SELECT year, count(*) AS codes FROM plan GROUP BY year ORDER BY year DESC`);
  }

  hasRates(year: number): Promise<boolean> {
    return this.database.value(sql`SELECT EXISTS (SELECT FROM plan WHERE year = ${year})`);
  }

  list({ year, carrier, search, ...wanted }: z.infer<typeof planFilter>): Promise<Page<z.infer<typeof planView>>> {
    const query = sql`
      WITH owner AS MATERIALIZED (SELECT id, name, ${planCodesOf(sql`id`, year)} AS plan_codes FROM submitter)
      SELECT p.code, p.name, p.option, p.enrollment_type, p.annual_premium, s.id AS carrier_id, s.name AS carrier_name
      FROM plan p LEFT JOIN owner s ON left(p.code, 2) = ANY(s.plan_codes)
      WHERE ${allOf(sql`p.year = ${year}`, carrier && sql`s.id = ${carrier}`, search && sql`strpos(upper(p.code || ' ' || p.name), upper(${search})) > 0`)}`;
    return fetchPage(this.database, query, sql`p.code`, wanted);
  }

  /** A year's rates are published as a whole, so they are replaced as a whole. */
  replaceYear(caller: Caller, year: number, plans: Plan[]): Promise<void> {
    return this.database.transaction(async () => {
      await this.database.lock(`plans of ${year}`);
      const rows = plans.map((plan) => ({ ...plan, year, annualPremium: annualPremium(plan) }));
      const repository = this.database.repository(PlanRow);
      await repository.delete({ year });
      await repository.save(rows, { chunk: 1000, reload: false });
      await this.audit.record(caller, 'rates.replace', `plan year ${year}`, { codes: plans.length });
    });
  }
}
