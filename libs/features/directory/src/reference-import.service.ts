import { isDeepStrictEqual } from 'node:util';
import { AuditService, type Caller } from '@cler/access';
import type { Carrier, Problem, Side, Submitter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import type { ContactDetails, ReferenceFolder } from '@cler/reference';
import { Injectable } from '@nestjs/common';
import { CalendarService } from './calendar/calendar.service';
import { StaffAddress } from './contacts/contact.entity';
import { FIRST_PLAN_YEAR, PlanOwnersService } from './plans/plan-owners.service';
import { PlanService } from './plans/plan.service';
import { SuccessorService } from './plans/successor.service';
import { formatLockOf } from './submitters/format.service';
import { SubmitterRow } from './submitters/submitter.entity';
import { SubmitterService } from './submitters/submitter.service';

const FIELD_OF_COLUMN = {
  name: 'name',
  active: 'active',
  threshold: 'threshold',
  pay_cycle: 'payCycle',
  pay_period_end: 'payPeriodEnd',
  pois: 'pois',
  edi_id: 'ediId',
} as const;

interface ImportOptions {
  replaceLayouts?: boolean;
  /** The year that the carriers' plan codes are for, where the folder's latest rates do not tell it. */
  planYear?: number;
}

/** Adds and updates. What the folder does not mention, such as an office or a column, stays as it is. */
@Injectable()
export class ReferenceImportService {
  constructor(
    private readonly database: Database,
    private readonly submitters: SubmitterService,
    private readonly plans: PlanService,
    private readonly planOwners: PlanOwnersService,
    private readonly successors: SuccessorService,
    private readonly calendar: CalendarService,
    private readonly audit: AuditService,
  ) {}

  /** Gives a notice for each layout of the folder that was left out, and for the year of the carriers' plan codes. */
  load(
    caller: Caller,
    folder: ReferenceFolder,
    { replaceLayouts = false, planYear }: ImportOptions = {},
  ): Promise<Problem[]> {
    const { offices, carriers, planYears, successors } = folder.data;
    return this.database.transaction(async () => {
      await this.database.lock('reference import');
      await this.saveSubmitters('payroll', offices, folder.present.offices ?? [], folder.contacts);
      const notices = await this.saveCarriers(folder, planYear ?? this.planYearOf(folder));
      notices.push(...(await this.saveLayouts(caller, folder.layouts, replaceLayouts)));
      await this.submitters.requireOneOwnerPerEdiId();
      for (const { year, plans } of planYears) await this.plans.replaceYear(caller, year, plans);
      if (successors) await this.successors.replaceYears(caller, successors);
      if (folder.present.staff) {
        await this.database.run(sql`DELETE FROM staff_address`);
        await this.database.repository(StaffAddress).save(folder.staff);
      }
      await this.audit.record(caller, 'reference.import', 'reference data', {
        offices: offices.length,
        carriers: carriers.length,
      });
      return notices;
    });
  }

  private planYearOf({ data: { planYears } }: ReferenceFolder): number {
    return planYears.length ? Math.max(...planYears.map(({ year }) => year)) : this.calendar.planYear();
  }

  /** The first list holds for every year. A later one holds from its own year, and leaves the years before as they are. */
  private async saveCarriers({ data, present, contacts }: ReferenceFolder, year: number): Promise<Problem[]> {
    if (data.carriers.length === 0) return [];
    const isFirst = !(await this.planOwners.areKnown());
    const isAhead = !isFirst && year > this.calendar.planYear();
    const active = new Set(isAhead ? (await this.submitters.active()).map(({ id }) => id) : []);
    // A carrier that leaves next year must still send its file for the rest of this one.
    const leaving = data.carriers.filter((carrier) => !carrier.active && active.has(carrier.id));
    const carriers = data.carriers.map((carrier) =>
      leaving.includes(carrier) ? { ...carrier, active: true, planCodes: [] } : carrier,
    );
    await this.saveSubmitters('carrier', carriers, present.carriers ?? [], contacts);
    const formerOwners = isAhead ? await this.formerOwners(year, carriers) : [];
    await this.planOwners.assign(isFirst ? FIRST_PLAN_YEAR : year, [...carriers, ...formerOwners]);
    if (isFirst) return [];
    return [
      `The plan codes hold from plan year ${year}. To give them for another year, use --plan-year.`,
      ...leaving.map(({ id }) => `${id} has no plans from ${year}, and stays active for the quarters before.`),
    ].map((message) => ({ where: 'Carriers', message }));
  }

  /** A coming year's list may leave out a carrier whose plans it gives to another. These, with the codes that they keep. */
  private async formerOwners(year: number, listed: Carrier[]): Promise<Pick<Carrier, 'id' | 'planCodes'>[]> {
    const taken = new Set(listed.flatMap(({ planCodes }) => planCodes));
    return (await this.planOwners.inYear(year))
      .filter(({ id }) => !listed.some((carrier) => carrier.id === id))
      .filter(({ planCodes }) => planCodes.some((code) => taken.has(code)))
      .map(({ id, planCodes }) => ({ id, planCodes: planCodes.filter((code) => !taken.has(code)) }));
  }

  /** A folder that is imported again each year must not undo what a submitter has since saved in the pages. */
  private async saveLayouts(caller: Caller, layouts: ReferenceFolder['layouts'], replace: boolean): Promise<Problem[]> {
    const notices: Problem[] = [];
    for (const [id, layout] of Object.entries(layouts)) {
      await this.database.lock(formatLockOf(id));
      const saved = await this.submitters.require(id);
      if (replace || !saved.layoutSavedBy) await this.submitters.change(caller, id, { layout: { ...layout } });
      else if (!isDeepStrictEqual(saved.layout, JSON.parse(JSON.stringify(layout)))) {
        notices.push({
          where: `layouts/${id}.json`,
          message: `It was left out, because ${saved.layoutSavedBy} saved another format for ${id} in the pages. Remove the file, or import with --replace-layouts.`,
        });
      }
    }
    return notices;
  }

  private async saveSubmitters(
    side: Side,
    submitters: (Submitter & Partial<SubmitterRow>)[],
    columns: string[],
    contacts: Record<string, ContactDetails>,
  ): Promise<void> {
    const fields = Object.entries(FIELD_OF_COLUMN).flatMap(([column, field]) =>
      columns.includes(column) ? [field] : [],
    );
    for (const submitter of submitters) {
      const given = Object.fromEntries(fields.map((field) => [field, submitter[field]]));
      await this.database.repository(SubmitterRow).save({ id: submitter.id, side, ...given });
      if (columns.includes('email')) await this.saveContacts(submitter, contacts[submitter.id]);
    }
  }

  private async saveContacts({ id, emails }: Submitter, details: ContactDetails | undefined): Promise<void> {
    await this.database.run(sql`DELETE FROM contact WHERE submitter_id = ${id} AND imported`);
    await this.database.run(sql`
      INSERT INTO contact (submitter_id, email, phone, address, imported)
      SELECT DISTINCT ${id}, lower(listed), ${details?.phone ?? ''}, ${details?.address ?? ''}, TRUE
      FROM unnest(${emails}::text[]) listed
      WHERE lower(listed) NOT IN (SELECT email FROM contact WHERE submitter_id = ${id})`);
  }
}
