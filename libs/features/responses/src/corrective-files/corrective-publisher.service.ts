import { CalendarService, ContactService, SubmitterService } from '@cler/directory';
import { countOf, formatDay, type Quarter } from '@cler/fehb';
import { correctiveAction834, correctiveActionFile, type CorrectiveAction, type MemberAction } from '@cler/forms';
import { Clock, Database, Outbox, sql, type Sql } from '@cler/platform';
import { DISCREPANCIES_LOCK, DISCREPANCY_STATES, PseudoSsnService, TransitionService } from '@cler/reconciliation';
import { HubService } from '@cler/transmissions';
import { FileStore, Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { AnswerStoreService } from '../answers/answer-store.service';
import { addressedTo, recordsOf } from '../endings/ending';
import { EndingCheckService } from '../endings/ending-check.service';
import { CLER, EndingReviewService } from '../endings/ending-review.service';
import { CorrectiveFile, formatsOf, storedNameOf } from './corrective-file.entity';
import type { MemberActionSource } from './member-action-source';

const BATCH = 2000;
const WRITERS = { txt: correctiveActionFile, x12: correctiveAction834 };

// An action that its carrier has confirmed already is still sent if it has a form, which the carrier must keep.
const unsent = (quarter: Quarter): Sql => sql`
  SELECT c.id, c.carrier_id, c.ends_coverage, a.discrepancy_id, CASE WHEN c.with_form THEN a.form_id END AS form_id,
    d.reinstatement_due AND c.with_form AS reinstates
  FROM corrective_action c JOIN answer a ON a.id = c.answer_id JOIN ${DISCREPANCY_STATES} d ON d.id = a.discrepancy_id
  WHERE c.quarter = ${quarter} AND c.file_id IS NULL AND (c.with_form OR NOT c.confirmed) AND (d.found OR d.reinstatement_due)`;

/** Actions on family members go out in the newest quarter that has files. */
const isNewest = (quarter: Quarter): Sql => sql`NOT EXISTS (SELECT FROM corrective_file WHERE quarter > ${quarter})`;

interface Unsent {
  id: number;
  discrepancyId: number;
  formId: number | null;
  reinstates: boolean;
}

/** Writes what offices have asked of each carrier into its corrective-action files, each thing exactly once. */
@Injectable()
export class CorrectivePublisherService {
  private members: MemberActionSource | undefined;

  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly files: FileStore,
    private readonly answers: AnswerStoreService,
    private readonly checks: EndingCheckService,
    private readonly review: EndingReviewService,
    private readonly transitions: TransitionService,
    private readonly pseudoSsns: PseudoSsnService,
    private readonly hub: HubService,
    private readonly submitters: SubmitterService,
    private readonly contacts: ContactService,
    private readonly calendar: CalendarService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  subscribe(members: MemberActionSource): void {
    this.members = members;
  }

  /** Step I: every active carrier gets a file, if only an empty one. */
  async publishFirst(quarter: Quarter): Promise<void> {
    const active = (await this.submitters.active()).flatMap(({ id, side }) => (side === 'carrier' ? id : []));
    await this.publishFor(
      quarter,
      sql`
      SELECT unnest(${active}::text[])
      UNION SELECT carrier_id FROM (${this.carriersWaiting(quarter)}) waiting
      EXCEPT SELECT carrier_id FROM corrective_file WHERE quarter = ${quarter}`,
    );
  }

  /** After step I, a carrier gets at most one further file a day. */
  publishLate(quarter: Quarter): Promise<void> {
    return this.publishFor(
      quarter,
      sql`
      SELECT carrier_id FROM (${this.carriersWaiting(quarter)}) waiting WHERE EXISTS (SELECT FROM corrective_file WHERE quarter = ${quarter})
      EXCEPT SELECT carrier_id FROM corrective_file WHERE quarter = ${quarter} AND created_on >= ${this.clock.today()}`,
    );
  }

  private carriersWaiting(quarter: Quarter): Sql {
    const forEnrollees = sql`SELECT carrier_id FROM (${unsent(quarter)}) waiting`;
    if (!this.members) return forEnrollees;
    return sql`${forEnrollees} UNION SELECT carrier_id FROM (${this.members.waiting()}) waiting WHERE ${isNewest(quarter)}`;
  }

  private async publishFor(quarter: Quarter, carriers: Sql): Promise<void> {
    if ((await this.database.column(carriers)).length === 0) return;
    await this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      // The last check: what is barred now goes back to its office, and is no longer among the unsent.
      await this.review.ofDiscrepancies(
        await this.database.column(sql`SELECT discrepancy_id FROM (${unsent(quarter)}) waiting WHERE ends_coverage`),
      );
      for (const carrierId of (await this.database.column<string>(carriers)).sort())
        await this.publish(quarter, carrierId);
    });
  }

  private async publish(quarter: Quarter, carrierId: string): Promise<void> {
    const actions = await this.database.rows<Unsent>(
      sql`SELECT * FROM (${unsent(quarter)}) waiting WHERE carrier_id = ${carrierId} ORDER BY discrepancy_id`,
    );
    const [ids, formIds] = [actions.map(({ id }) => id), actions.flatMap(({ formId }) => formId ?? [])];
    const takesMembers = await this.database.value<boolean>(sql`SELECT ${isNewest(quarter)}`);
    const members = takesMembers && this.members ? await this.members.take(carrierId) : [];
    const repository = this.database.repository(CorrectiveFile);
    const file = await repository.save({
      quarter,
      carrierId,
      sequence: (await repository.countBy({ quarter, carrierId })) + 1,
      actions: ids.length + members.length,
      forms: formIds.length,
      forHub: this.hub.exists,
      createdOn: this.clock.today(),
    });
    await this.database.run(sql`UPDATE corrective_action SET file_id = ${file.id} WHERE id = ANY(${ids})`);
    await this.database.run(sql`UPDATE form SET file_id = ${file.id} WHERE id = ANY(${formIds}) AND file_id IS NULL`);
    const reinstated = actions.flatMap(({ discrepancyId, reinstates }) => (reinstates ? discrepancyId : []));
    await this.transitions.apply('send-reinstatement', CLER, reinstated);

    const heading = { ...file, carrierName: (await this.submitters.require(carrierId)).name };
    for (const format of formatsOf(file))
      await this.files.write(storedNameOf(file, format), WRITERS[format](heading, this.contentOf(ids, members)));
    if (file.actions) await this.announce(file, members.length);
  }

  private async *contentOf(ids: number[], members: MemberAction[]): AsyncGenerator<CorrectiveAction | MemberAction> {
    for (let from = 0; from < ids.length; from += BATCH) {
      const actions = await this.answers.correctiveActions(sql`c.id = ANY(${ids.slice(from, from + BATCH)})`);
      const opened = await this.checks.open(actions.map(({ discrepancyId }) => discrepancyId));
      await this.pseudoSsns.fillIn(actions.map(({ discrepancyId }) => opened(discrepancyId).detail));
      for (const { discrepancyId, quarter, reason, action, sealedNote, part, form } of actions) {
        const { codes, officeId, detail } = opened(discrepancyId);
        const records = recordsOf(detail);
        yield {
          ...{ quarter, codes, reason, action, ...records },
          discrepancyId: String(discrepancyId),
          officeId: officeId ?? '',
          note: sealedNote ? this.keyring.unsealJson(sealedNote) : '',
          form: form && addressedTo(part, form, records),
          part: part ?? undefined,
        };
      }
    }
    yield* members;
  }

  private async announce(
    { id, quarter, carrierId, sequence, actions, forms }: CorrectiveFile,
    members: number,
  ): Promise<void> {
    const paragraphs = [];
    const links = [{ label: 'Download the file', path: `/corrective-files?quarter=${quarter}` }];
    if (actions > members) {
      paragraphs.push(
        `Payroll offices ask you to correct ${countOf(actions - members, 'enrollment')}, with ${countOf(forms, 'form')}. ` +
          `Please confirm or dispute each by ${formatDay((await this.calendar.datesOf(quarter)).K)}.`,
      );
      links.push({ label: 'Confirm the actions', path: `/discrepancies?quarter=${quarter}&state=awaiting-carrier` });
    }
    if (members > 0)
      paragraphs.push(
        `Remove or reinstate ${countOf(members, 'family member')}, as the file says. The enrollee and the other members stay covered.`,
      );
    await this.outbox.post({
      dedupeKey: `corrective-file/${id}`,
      notice: 'I',
      to: await this.contacts.emailsOf(carrierId),
      letter: {
        subject: `${sequence === 1 ? 'Your' : 'A further'} ${quarter} corrective-action file is ready`,
        paragraphs,
        links,
      },
    });
  }
}
