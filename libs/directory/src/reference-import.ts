import { isDeepStrictEqual } from 'node:util';
import { Audit, type Caller } from '@cler/access';
import type { Problem, Side, Submitter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import type { ContactDetails, ReferenceFolder } from '@cler/reference';
import { Injectable } from '@nestjs/common';
import { StaffAddress } from './contacts/contact.entity';
import { Plans } from './plans/plans';
import { formatLockOf } from './submitters/format.service';
import { SubmitterRow } from './submitters/submitter.entity';
import { Submitters } from './submitters/submitters';

const FIELD_OF_COLUMN = {
  name: 'name',
  active: 'active',
  threshold: 'threshold',
  pay_cycle: 'payCycle',
  pay_period_end: 'payPeriodEnd',
  pois: 'pois',
  edi_id: 'ediId',
  plan_codes: 'planCodes',
} as const;

/** Adds and updates. What the folder does not mention, such as an office or a column, stays as it is. */
@Injectable()
export class ReferenceImport {
  constructor(
    private readonly database: Database,
    private readonly submitters: Submitters,
    private readonly plans: Plans,
    private readonly audit: Audit,
  ) {}

  /** Gives a notice for each layout of the folder that was left out. */
  load(caller: Caller, folder: ReferenceFolder, { replaceLayouts = false } = {}): Promise<Problem[]> {
    const { offices, carriers, planYears } = folder.data;
    return this.database.transaction(async () => {
      await this.database.lock('reference import');
      await this.saveSubmitters('payroll', offices, folder.present.offices ?? [], folder.contacts);
      await this.saveSubmitters('carrier', carriers, folder.present.carriers ?? [], folder.contacts);
      const notices = await this.saveLayouts(caller, folder.layouts, replaceLayouts);
      await this.submitters.requireOneOwnerPerEdiId();
      await this.submitters.requireOneOwnerPerPlan();
      for (const { year, plans } of planYears) await this.plans.replaceYear(caller, year, plans);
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
