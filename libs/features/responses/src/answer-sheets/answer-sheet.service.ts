import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { AuditService, type Caller } from '@cler/access';
import { Keyring } from '@cler/encryption';
import { Refusal } from '@cler/fehb';
import { Database, sql, Threads } from '@cler/platform';
import { checkValueOf, DISCREPANCIES_LOCK, DiscrepancyService, summaryOf } from '@cler/reconciliation';
import { plainName } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { AnswerStoreService, inForceOn } from '../answers/answer-store.service';
import { AnswerService } from '../answers/answer.service';
import { idsOf, movedOf, NOT_FOUND, type Outcome } from '../moves/move.service';
import type { AnswerSheetOptions, AnswerSheetResult, RowResult } from './answer-sheet.dto';
import type { AnswerSheet, SheetAnswer } from './read-answer-sheet';
import type { work } from './read-answer-sheet.thread';

const CHANGED = new Refusal(
  'conflict',
  'It has changed since the sheet was downloaded, or its last column has. Download a new sheet, and look at it again.',
);

/** Takes an office's answers from a spreadsheet. Each row is held to the same rules as an answer in the pages. */
@Injectable()
export class AnswerSheetService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly threads: Threads,
    private readonly discrepancies: DiscrepancyService,
    private readonly answers: AnswerService,
    private readonly store: AnswerStoreService,
    private readonly audit: AuditService,
  ) {}

  /** A preview gives the answers and rolls them back, so that it cannot differ from the real thing. */
  async receive(
    caller: Caller,
    file: { name: string; bytes: AsyncIterable<Buffer> },
    { preview, endings }: AnswerSheetOptions,
  ): Promise<AnswerSheetResult> {
    const name = plainName(file.name);
    const sheet = await this.read(await buffer(file.bytes), name);
    const result = await this.database.transaction(
      async () => {
        const result = await this.answer(caller, sheet);
        if (preview || !result.endings || result.endings === endings) return result;
        throw new Refusal(
          'conflict',
          'The sheet would end coverage that no preview has shown, so nothing was saved. Preview it, and send it with the `endings` that the preview gives.',
        );
      },
      { rollBack: preview },
    );
    const { done, refused } = result;
    await this.audit.record(caller, preview ? 'answer-sheet.preview' : 'answer-sheet.send', name, { done, refused });
    return result;
  }

  private async read(bytes: Buffer, name: string): Promise<AnswerSheet> {
    const reading = await this.threads.run<typeof work>(
      require.resolve('#dist/libs/features/responses/src/answer-sheets/read-answer-sheet.thread'),
      { bytes, name },
    );
    if ('kind' in reading) throw new Refusal(reading.kind, reading.message, reading.problems);
    return reading;
  }

  private async answer(caller: Caller, { rows, blankRows, notices }: AnswerSheet): Promise<AnswerSheetResult> {
    await this.database.lock(DISCREPANCIES_LOCK);
    const answers = rows.filter((row) => 'check' in row);
    const current = await this.currentOf(caller, idsOf(answers));
    const outcomes = new Map<number, Outcome>();
    for (const { id, check } of answers) {
      if (current.get(id)?.check !== check) outcomes.set(id, { id, refusal: current.has(id) ? CHANGED : NOT_FOUND });
    }
    for (const group of byAnswer(answers.filter(({ id }) => !outcomes.has(id))))
      for (const outcome of await this.resolve(caller, group)) outcomes.set(outcome.id, outcome);

    const done = movedOf([...outcomes.values()]);
    const endings = await this.store.correctiveActions(sql`${inForceOn(done)} AND c.ends_coverage`);
    const ended = new Set(endings.map(({ discrepancyId }) => discrepancyId));
    const results = rows.map((row): RowResult => {
      const refused = { row: row.place, id: row.id, ok: false, state: null, endsCoverage: false };
      if ('problem' in row) return { ...refused, name: null, reason: null, action: null, detail: row.problem };
      const { id, reason, action } = row;
      const { refusal, state = null } = outcomes.get(id) ?? {};
      const shown = { ...refused, name: current.get(id)?.name ?? null, reason, action };
      if (refusal) return { ...shown, detail: refusal.message };
      return { ...shown, ok: true, state, endsCoverage: ended.has(id), detail: null };
    });
    return {
      ...{ done: done.length, refused: rows.length - done.length, blank: blankRows, results, notices },
      endings: ended.size ? digestOf(endings.map(({ discrepancyId, formId }) => [discrepancyId, formId])) : null,
    };
  }

  private async currentOf(caller: Caller, ids: number[]): Promise<Map<number, { name: string; check: string }>> {
    const current = new Map<number, { name: string; check: string }>();
    for await (const batch of this.discrepancies.openAll(caller, sql`d.id = ANY(${ids})`)) {
      for (const each of batch) {
        const check = checkValueOf(this.keyring, each, each.detail);
        current.set(each.id, { name: summaryOf(caller, each, Infinity).name, check });
      }
    }
    return current;
  }

  private async resolve(caller: Caller, group: [SheetAnswer, ...SheetAnswer[]]): Promise<Outcome[]> {
    const [{ reason, action, note, otherOffice }] = group;
    const notes = new Map(group.map(({ id, note }) => [id, note]));
    try {
      return await this.answers.resolve(caller, { ids: idsOf(group) }, { reason, action, note, otherOffice, notes });
    } catch (error) {
      // What is wrong with the answer itself, such as an unknown code, is found before anything is written.
      if (!(error instanceof Refusal)) throw error;
      return group.map(({ id }) => ({ id, refusal: error }));
    }
  }
}

/** Rows that differ only in the words of their notes are answered together. */
function byAnswer(answers: SheetAnswer[]): Iterable<[SheetAnswer, ...SheetAnswer[]]> {
  const groups = new Map<string, [SheetAnswer, ...SheetAnswer[]]>();
  for (const answer of answers) {
    const key = [answer.reason, answer.action, answer.otherOffice, answer.note === ''].join();
    const group = groups.get(key);
    if (group) group.push(answer);
    else groups.set(key, [answer]);
  }
  return groups.values();
}

function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 32);
}
