import { Audit, type Caller } from '@cler/access';
import { Calendar, References } from '@cler/directory';
import { planYearOf, Refusal, type Problem } from '@cler/fehb';
import { carrierCopy, formPdf, maskedCopy, releaseProblems, type Form } from '@cler/forms';
import { allOf, Database, fetchPage, sql, type Page, type Sql } from '@cler/platform';
import { Discrepancies, fullNameOf, recordOf, type OpenedDiscrepancy } from '@cler/reconciliation';
import { Keyring, type Sealed } from '@cler/vault';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { formFilter, FormSummary, FormView } from './form.views';

type Stored = Omit<FormSummary, 'name'> & { sealedContent: Sealed<Form> };

/** A form with its content in clear. */
export type OpenedForm = FormSummary & { content: Form; discrepancy: OpenedDiscrepancy };

const STATUS = sql`CASE WHEN f.file_id IS NOT NULL THEN 'sent' WHEN f.released_at IS NOT NULL THEN 'released' ELSE 'draft' END`;

/** Reads forms. A draft is the office's own; the carrier sees a form once it is released. */
@Injectable()
export class Forms {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly discrepancies: Discrepancies,
    private readonly calendar: Calendar,
    private readonly references: References,
    private readonly audit: Audit,
  ) {}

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
    const content = copyFor(caller, form);
    return {
      ...form,
      content: reveal ? content : maskedCopy(content),
      problems: form.status === 'draft' ? await this.problemsOf(form) : [],
    };
  }

  async print(caller: Caller, id: number, reveal: boolean): Promise<{ name: string; content: Buffer }> {
    const form = await this.open(caller, id);
    await this.audit.record(caller, 'form.print', `form ${id}`, { reveal });
    const subtitle = `Discrepancy ${form.discrepancyId}, ${form.quarter}`;
    const content = await formPdf(copyFor(caller, form), {
      draft: form.status === 'draft',
      maskSsns: !reveal,
      subtitle,
    });
    return { name: `${form.kind}-${id}.pdf`, content };
  }

  /** What keeps a draft from being released. */
  async problemsOf({ content, quarter }: Pick<OpenedForm, 'content' | 'quarter'>): Promise<Problem[]> {
    const effectiveYear = Number(content.effectiveDate.slice(0, 4)) || planYearOf(quarter);
    return releaseProblems(content, await this.references.load(quarter, `${effectiveYear}Q1`));
  }

  async open(caller: Caller, id: number): Promise<OpenedForm> {
    const form = await this.database.row<Stored>(visible(caller, sql`f.id = ${id}`));
    if (!form) throw new Refusal('not-found', 'There is no such form that you may see.');
    return { ...this.opened(form), discrepancy: await this.discrepancies.open(caller, form.discrepancyId) };
  }

  private opened(form: Stored): FormSummary & { content: Form } {
    const content = this.keyring.unsealJson(form.sealedContent);
    return { ...form, content, name: fullNameOf(content.enrollee) };
  }
}

function visible(caller: Caller, condition: Sql): Sql {
  const carrierOnceReleased = sql`CASE WHEN f.released_at IS NOT NULL THEN d.carrier_id END`;
  return sql`
    SELECT f.*, ${STATUS} AS status, d.quarter, d.office_id, d.carrier_id FROM form f JOIN discrepancy d ON d.id = f.discrepancy_id
    WHERE ${allOf(condition, caller.scope({ payroll: [sql`d.office_id`], carrier: [carrierOnceReleased] }))}`;
}

function copyFor(caller: Caller, { content, discrepancy: { detail } }: OpenedForm): Form {
  const record = detail.payroll ?? detail.carrier;
  return caller.seesBehindPseudoSsns ? content : carrierCopy(content, record && recordOf(record));
}
