import { AuditService, type Caller } from '@cler/access';
import { Refusal, SUBMITTER_NOUN, type Side } from '@cler/fehb';
import { parseSubmitterFormat } from '@cler/reference';
import { allOf, Database, fetchPage, sql, type Page, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { CalendarService } from '../calendar/calendar.service';
import { contactsOf } from '../contacts/contact.service';
import { planCodesOf, PlanOwnersService } from '../plans/plan-owners.service';
import { SubmitterRow } from './submitter.entity';
import type { newSubmitter, SubmitterChanges, submitterFilter, SubmitterView } from './submitter.dto';

const viewsIn = (planYear: number): Sql => sql`
  SELECT s.*, plan_codes, ${contactsOf(sql`s.id`)} AS contacts FROM submitter s, ${planCodesOf(sql`s.id`, planYear)} plan_codes`;

/** The offices and carriers. Everyone who is signed in may read this list. */
@Injectable()
export class SubmitterService {
  constructor(
    private readonly database: Database,
    private readonly planOwners: PlanOwnersService,
    private readonly calendar: CalendarService,
    private readonly audit: AuditService,
  ) {}

  list({
    side,
    search,
    planYear = this.calendar.planYear(),
    ...wanted
  }: z.infer<typeof submitterFilter>): Promise<Page<SubmitterView>> {
    const fits = allOf(
      side && sql`side = ${side}`,
      search && sql`strpos(upper(id || ' ' || name), upper(${search})) > 0 OR upper(${search}) = ANY(plan_codes)`,
    );
    return fetchPage(this.database, sql`${viewsIn(planYear)} WHERE ${fits}`, sql`name, id`, wanted);
  }

  async get(id: string, planYear = this.calendar.planYear()): Promise<SubmitterView> {
    const found = await this.database.row<SubmitterView>(sql`${viewsIn(planYear)} WHERE id = ${id}`);
    if (!found) throw new Refusal('not-found', 'No payroll office or carrier has that id.');
    return found;
  }

  find(id: string): Promise<SubmitterRow | null> {
    return this.database.repository(SubmitterRow).findOneBy({ id });
  }

  /** For an id that someone typed into a field or flag. */
  async require(id: string, side?: Side): Promise<SubmitterRow> {
    const found = await this.find(id);
    if (found && (!side || found.side === side)) return found;
    const noun = side ? SUBMITTER_NOUN[side] : 'payroll office or carrier';
    throw new Refusal('invalid', `${id} is no known ${noun}. Check the id, or add it to the reference data first.`);
  }

  active(): Promise<SubmitterRow[]> {
    return this.database.repository(SubmitterRow).find({ where: { active: true }, order: { side: 'DESC', id: 'ASC' } });
  }

  add(caller: Caller, { id, side, ...changes }: z.infer<typeof newSubmitter>): Promise<SubmitterView> {
    return this.database.transaction(async () => {
      const added = await this.database.run(
        sql`INSERT INTO submitter (id, side, name) VALUES (${id}, ${side}, '') ON CONFLICT DO NOTHING`,
      );
      if (!added) throw new Refusal('conflict', `${id} exists already. Edit it, or choose another id.`);
      return this.change(caller, id, changes, 'submitter.add');
    });
  }

  change(caller: Caller, id: string, changes: SubmitterChanges, action = 'submitter.change'): Promise<SubmitterView> {
    return this.database.transaction(async () => {
      const { side } = await this.get(id);
      const { payCycle, payPeriodEnd, pois, planCodes, planYear = this.calendar.planYear(), layout, ...rest } = changes;
      const ofItsSide = side === 'payroll' ? { payCycle, payPeriodEnd, pois } : {};
      const format =
        layout === undefined ? {} : { layout: layout && parseSubmitterFormat(layout, side), layoutSavedBy: null };
      await this.database.repository(SubmitterRow).save({ id, ...rest, ...ofItsSide, ...format });
      if (side === 'carrier' && planCodes) await this.planOwners.assign(planYear, [{ id, planCodes }]);
      await this.requireOneOwnerPerEdiId();
      await this.audit.record(caller, action, id, changes);
      return this.get(id, planYear);
    });
  }

  /** GS02 may hold an id or an EDI id, so no EDI id may be either of another submitter's. */
  async requireOneOwnerPerEdiId(): Promise<void> {
    await this.database.lock('EDI ids');
    const shared = await this.database.rows<{ ediId: string; owners: string }>(sql`
      SELECT name AS edi_id, string_agg(DISTINCT id, ' and ') AS owners
      FROM (SELECT id, unnest(ARRAY[id, edi_id]) AS name FROM submitter) names
      WHERE name IS NOT NULL GROUP BY name HAVING count(DISTINCT id) > 1 ORDER BY name`);
    if (shared.length === 0) return;
    const problems = shared.map(({ ediId, owners }) => ({ where: 'ediId', message: `${ediId} would name ${owners}.` }));
    throw new Refusal('conflict', 'An EDI id can name only one office or carrier. Choose another.', problems);
  }
}
