import { AuditService, type Caller } from '@cler/access';
import type { Bar } from '@cler/causes';
import { CalendarService, ReferenceService } from '@cler/directory';
import { planYearOf, Refusal, type Problem, type Reference } from '@cler/fehb';
import { carrierCopy, formFor, formPdf, maskedCopy, releaseProblems, releaseWarnings, type Form } from '@cler/forms';
import { allOf, Database, fetchPage, sql, type Page, type Sql } from '@cler/platform';
import {
  DiscrepancyService,
  DISCREPANCY_STATES,
  fullNameOf,
  PERSONNEL_OFFICE,
  type OpenedDiscrepancy,
} from '@cler/reconciliation';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { AnswerStoreService } from '../answers/answer-store.service';
import { addressedTo, recordsOf } from '../endings/ending';
import { EndingCheckService } from '../endings/ending-check.service';
import type { formFilter, FormSummary, FormView } from './form.dto';

type Stored = Omit<FormSummary, 'name'> & { sealedContent: Sealed<Form>; sealedDigest: Sealed<string> | null };

/** A form with its content in clear. */
export type OpenedForm = Stored & FormSummary & { content: Form; discrepancy: OpenedDiscrepancy };

/** A form that has not gone to the carrier. */
export type UnsentForm = Pick<FormSummary, 'id' | 'kind' | 'version'> & { released: boolean };

/** A form as one caller may have it. */
interface Copy {
  content: Form;
  bar: Bar | null;
  withdrawn: boolean;
}

const STATUS = sql`CASE WHEN f.file_id IS NOT NULL THEN 'sent' WHEN f.released_at IS NOT NULL THEN 'released' ELSE 'draft' END`;

/** Reads forms. A form is the office's own until an answer sends it to a carrier. */
@Injectable()
export class FormService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly discrepancies: DiscrepancyService,
    private readonly answers: AnswerStoreService,
    private readonly checks: EndingCheckService,
    private readonly calendar: CalendarService,
    private readonly references: ReferenceService,
    private readonly audit: AuditService,
  ) {}

  /** By discrepancy, the newest first. It applies no scope. */
  async unsentOf(discrepancyIds: number[]): Promise<Map<number, UnsentForm[]>> {
    const rows = await this.database.rows<{ discrepancyId: number; forms: UnsentForm[] }>(sql`
      SELECT discrepancy_id,
        json_agg(json_build_object('id', id, 'kind', kind, 'version', version, 'released', released_at IS NOT NULL) ORDER BY id DESC) AS forms
      FROM form WHERE discrepancy_id = ANY(${discrepancyIds}) AND file_id IS NULL GROUP BY 1`);
    return new Map(rows.map(({ discrepancyId, forms }) => [discrepancyId, forms]));
  }

  async list(caller: Caller, filter: z.infer<typeof formFilter>): Promise<Page<FormSummary>> {
    const fits = allOf(
      filter.discrepancy
        ? sql`d.id = ${filter.discrepancy}`
        : sql`d.quarter = ${filter.quarter ?? this.calendar.current()}`,
      filter.status && sql`${STATUS} = ${filter.status}`,
    );
    const { items, total } = await fetchPage<Stored>(this.database, visible(caller, fits), sql`f.id DESC`, filter);
    if (total) await this.audit.record(caller, 'form.list', 'forms', filter);
    return { total, items: items.map((form) => this.opened(form)) };
  }

  async view(caller: Caller, id: number, reveal = false): Promise<FormView> {
    const form = await this.open(caller, id);
    await this.audit.record(caller, reveal ? 'form.reveal' : 'form.view', `form ${id}`);
    const { content, bar, withdrawn } = await this.copyFor(caller, form);
    if (bar && form.status !== 'sent') requireNoCarrier(caller, bar.reason);
    const reference = form.status === 'sent' || caller.side === 'carrier' ? null : await this.referenceFor(form);
    return {
      ...{ ...form, bar, withdrawn, kind: content.kind },
      content: reveal ? content : maskedCopy(content),
      problems: reference && form.status === 'draft' ? releaseProblems(content, reference) : [],
      warnings: reference ? releaseWarnings(content, reference) : [],
    };
  }

  /** What must not be acted on is never printed for a carrier, and for others as a draft, since a print can be faxed. */
  async print(caller: Caller, id: number, reveal: boolean): Promise<{ name: string; content: Buffer }> {
    const form = await this.open(caller, id);
    const { content, bar, withdrawn } = await this.copyFor(caller, form);
    const objection = withdrawn ? 'Its answer no longer stands.' : bar?.reason;
    if (objection) requireNoCarrier(caller, objection);
    await this.audit.record(caller, 'form.print', `form ${id}`, { reveal });
    const pdf = await formPdf(content, {
      draft: form.status === 'draft' || objection !== undefined,
      maskSsns: !reveal,
      subtitle: `Discrepancy ${form.discrepancyId}, ${form.quarter}`,
    });
    return { name: `${content.kind}-${id}.pdf`, content: pdf };
  }

  /** What keeps a draft from being released. */
  async problemsOf(form: Pick<OpenedForm, 'content' | 'quarter'>): Promise<Problem[]> {
    return releaseProblems(form.content, await this.referenceFor(form));
  }

  async open(caller: Caller, id: number): Promise<OpenedForm> {
    const form = await this.database.row<Stored>(visible(caller, sql`f.id = ${id}`));
    if (!form) throw new Refusal('not-found', 'There is no such form that you may see.');
    return { ...this.opened(form), discrepancy: await this.discrepancies.open(caller, form.discrepancyId) };
  }

  private opened(form: Stored): Omit<OpenedForm, 'discrepancy'> {
    const content = this.keyring.unsealJson(form.sealedContent);
    return { ...form, content, name: fullNameOf(content.enrollee) };
  }

  private referenceFor({ content, quarter }: Pick<OpenedForm, 'content' | 'quarter'>): Promise<Reference> {
    const effectiveYear = Number(content.effectiveDate.slice(0, 4)) || planYearOf(quarter);
    return this.references.load(quarter, `${effectiveYear}Q1`);
  }

  private async copyFor(caller: Caller, form: OpenedForm): Promise<Copy> {
    const { id, discrepancyId, content, sealedDigest, status } = form;
    const actions = await this.answers.correctiveActions(sql`a.form_id = ${id} AND c.with_form`);
    const own = actions.find(({ carrierId }) => carrierId === caller.org);
    const endings = (own ? [own] : actions).filter((each) => each.endsCoverage && each.inForce && !each.confirmed);
    const [checked] =
      actions.length || status === 'sent'
        ? await this.checks.correctiveActions(endings)
        : await this.checks.all([{ discrepancyId, form: content, sealedDigest }]);
    const objections = { bar: checked?.check.bar ?? null, withdrawn: actions.some(({ inForce }) => !inForce) };
    if (caller.seesBehindPseudoSsns) return { content, ...objections };
    const records = recordsOf(form.discrepancy.detail);
    const part = own?.part ?? null;
    const addressed = formFor(part ?? undefined, addressedTo(part, content, records), records.carrier);
    return { content: carrierCopy(addressed, records.payroll ?? records.carrier), ...objections };
  }
}

/** A change of carrier ends nothing for the carrier that gains the enrollee. */
function visible(caller: Caller, condition: Sql): Sql {
  const isFor = (carrier: Sql): Sql => caller.scope({ payroll: [], carrier: [carrier] });
  return sql`
    SELECT f.id, f.discrepancy_id, f.kind, f.version, f.saved_at, f.released_by, f.released_at, f.file_id,
      f.sealed_content, f.sealed_digest, ${STATUS} AS status, d.quarter, d.office_id, d.carrier_id, f.ends_coverage AND NOT EXISTS (
      SELECT FROM answer a JOIN corrective_action c ON c.answer_id = a.id
      WHERE a.form_id = f.id AND c.part = 'gaining' AND c.carrier_id = ${caller.org}) AS ends_coverage
    FROM form f JOIN ${DISCREPANCY_STATES} d ON d.id = f.discrepancy_id
    WHERE (${condition}) AND (${caller.scope({ payroll: [PERSONNEL_OFFICE], carrier: [] })}
      OR EXISTS (SELECT FROM corrective_file file WHERE file.id = f.file_id AND ${isFor(sql`file.carrier_id`)})
      OR EXISTS (SELECT FROM answer a JOIN corrective_action c ON c.answer_id = a.id
        WHERE a.form_id = f.id AND c.with_form AND ${isFor(sql`c.carrier_id`)}))`;
}

function requireNoCarrier({ side }: Caller, objection: string): void {
  if (side === 'carrier') throw new Refusal('conflict', `Do not act on this form. ${objection}`);
}
