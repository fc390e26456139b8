import { Caller } from '@cler/access';
import { Calendar, Contacts, Submitters } from '@cler/directory';
import { countOf, formatDay, type Quarter } from '@cler/fehb';
import { correctiveAction834, correctiveActionFile, type CorrectiveAction } from '@cler/forms';
import { Clock, Database, Outbox, sql, type Sql } from '@cler/platform';
import { DISCREPANCIES_LOCK, Discrepancies, PseudoSsnsService, recordOf } from '@cler/reconciliation';
import { Hub } from '@cler/transmissions';
import { FileStore, Keyring } from '@cler/vault';
import { Injectable } from '@nestjs/common';
import type { FormRow } from '../forms/form.entity';
import { CorrectiveFile, storedNameOf } from './corrective-file.entity';

const UNSENT_FORM = sql`f.released_at IS NOT NULL AND f.file_id IS NULL`;
const DECIDING = sql`d.id, d.carrier_id, d.found, d.codes, d.on_rejected_payroll, d.suggestion`;

// A form waits until the office has asked the carrier to act. A termination also waits while a later run doubts its grounds.
const unsent = (quarter: Quarter): Sql => sql`
  SELECT id, carrier_id FROM (
    SELECT ${DECIDING} FROM discrepancy d WHERE quarter = ${quarter} AND state = 'awaiting-carrier' AND NOT action_sent
    UNION
    SELECT ${DECIDING} FROM form f JOIN discrepancy d ON d.id = f.discrepancy_id
    WHERE ${UNSENT_FORM} AND quarter = ${quarter} AND (state = 'awaiting-carrier' OR (state = 'resolved' AND response IS NOT NULL))
  ) d
  WHERE NOT ((NOT found OR 160 = ANY(codes) AND (on_rejected_payroll OR coalesce(suggestion, 'dismissed') <> 'dismissed'))
    AND EXISTS (SELECT FROM form f WHERE f.discrepancy_id = d.id AND f.ends_coverage AND ${UNSENT_FORM}))`;

/** Writes what offices have asked of each carrier into its corrective-action files, each thing exactly once. */
@Injectable()
export class CorrectivePublisher {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly files: FileStore,
    private readonly discrepancies: Discrepancies,
    private readonly pseudoSsns: PseudoSsnsService,
    private readonly hub: Hub,
    private readonly submitters: Submitters,
    private readonly contacts: Contacts,
    private readonly calendar: Calendar,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Step I: every active carrier gets a file, if only an empty one. */
  publishFirst(quarter: Quarter): Promise<void> {
    return this.publishFor(
      quarter,
      sql`
      SELECT id FROM submitter WHERE side = 'carrier' AND active
      UNION SELECT carrier_id FROM (${unsent(quarter)}) waiting
      EXCEPT SELECT carrier_id FROM corrective_file WHERE quarter = ${quarter}`,
    );
  }

  /** After step I, a carrier gets at most one further file a day. */
  publishLate(quarter: Quarter): Promise<void> {
    return this.publishFor(
      quarter,
      sql`
      SELECT carrier_id FROM (${unsent(quarter)}) waiting WHERE EXISTS (SELECT FROM corrective_file WHERE quarter = ${quarter})
      EXCEPT SELECT carrier_id FROM corrective_file WHERE quarter = ${quarter} AND created_on >= ${this.clock.today()}`,
    );
  }

  private async publishFor(quarter: Quarter, carriers: Sql): Promise<void> {
    if ((await this.database.column(carriers)).length === 0) return;
    await this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      for (const carrierId of (await this.database.column<string>(carriers)).sort())
        await this.publish(quarter, carrierId);
    });
  }

  private async publish(quarter: Quarter, carrierId: string): Promise<void> {
    const ids = await this.database.column<number>(
      sql`SELECT id FROM (${unsent(quarter)}) waiting WHERE carrier_id = ${carrierId}`,
    );
    const repository = this.database.repository(CorrectiveFile);
    const sequence = (await repository.countBy({ quarter, carrierId })) + 1;
    const file = await repository.save({
      quarter,
      carrierId,
      sequence,
      actions: ids.length,
      forms: 0,
      forHub: this.hub.exists,
      createdOn: this.clock.today(),
    });
    file.forms = await this.database.run(
      sql`UPDATE form f SET file_id = ${file.id} WHERE discrepancy_id = ANY(${ids}) AND ${UNSENT_FORM}`,
    );
    await repository.update({ id: file.id }, { forms: file.forms });
    await this.database.run(sql`UPDATE discrepancy SET action_sent = TRUE WHERE id = ANY(${ids})`);

    const heading = { ...file, carrierName: (await this.submitters.require(carrierId)).name };
    await this.files.write(storedNameOf(file, 'txt'), correctiveActionFile(heading, this.actionsIn(file.id, ids)));
    await this.files.write(storedNameOf(file, 'x12'), correctiveAction834(heading, this.actionsIn(file.id, ids)));
    if (ids.length) await this.announce(file);
  }

  private async *actionsIn(fileId: number, ids: number[]): AsyncGenerator<CorrectiveAction> {
    for await (const batch of this.discrepancies.openAll(Caller.SCHEDULE, sql`d.id = ANY(${ids})`)) {
      await this.pseudoSsns.fillIn(batch.map(({ detail }) => detail));
      const forms = new Map<number, CorrectiveAction['form'][]>();
      const rows = await this.database.rows<Pick<FormRow, 'discrepancyId' | 'sealedContent'>>(sql`
        SELECT discrepancy_id, sealed_content FROM form
        WHERE file_id = ${fileId} AND discrepancy_id = ANY(${batch.map(({ id }) => id)}) ORDER BY released_at, id`);
      for (const { discrepancyId, sealedContent } of rows) {
        forms.set(discrepancyId, [...(forms.get(discrepancyId) ?? []), this.keyring.unsealJson(sealedContent)]);
      }
      for (const { id, quarter, codes, reason, action, sealedOfficeNote, officeId, detail } of batch) {
        const asked = {
          ...{
            discrepancyId: String(id),
            quarter,
            codes,
            reason: reason ?? 0,
            action: action ?? 0,
            officeId: officeId ?? '',
          },
          note: sealedOfficeNote ? this.keyring.unsealJson(sealedOfficeNote) : '',
          payroll: detail.payroll && recordOf(detail.payroll),
          carrier: detail.carrier && recordOf(detail.carrier),
        };
        for (const form of forms.get(id) ?? [null]) yield { ...asked, form };
      }
    }
  }

  private async announce({ id, quarter, carrierId, sequence, actions, forms }: CorrectiveFile): Promise<void> {
    await this.outbox.post({
      cause: `corrective-file/${id}`,
      notice: 'I',
      to: await this.contacts.emailsOf(carrierId),
      letter: {
        subject: `${sequence === 1 ? 'Your' : 'A further'} ${quarter} corrective-action file is ready`,
        paragraphs: [
          `Payroll offices ask you to correct ${countOf(actions, 'enrollment')}, with ${countOf(forms, 'form')}. ` +
            `Please confirm or dispute each by ${formatDay((await this.calendar.datesOf(quarter)).K)}.`,
        ],
        links: [
          { label: 'Download the file', path: `/corrective-files?quarter=${quarter}` },
          { label: 'Confirm the actions', path: `/discrepancies?quarter=${quarter}&state=awaiting-carrier` },
        ],
      },
    });
  }
}
