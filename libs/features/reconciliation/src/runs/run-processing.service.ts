import { ContactService } from '@cler/directory';
import type { Quarter } from '@cler/fehb';
import { Clock, Database, describeError, Outbox, sql, Threads, whileStreaming, type Sql } from '@cler/platform';
import { ALL_TRANSMISSIONS, runReadingOf, type StoredFile } from '@cler/transmissions';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { PublicationService } from '../discrepancies/publication.service';
import { MatchingService } from './matching.service';
import { referenceNameOf, type InputFile, type RunTask } from './run-inputs';
import { Run } from './run.entity';
import type { work as scan } from './scan.thread';

/** Seconds before each further attempt. */
const RETRY_DELAYS = [2, 5, 10, 15, 15, 60, 300];
const PROGRESS = { scanned: 0.4, matched: 0.6, stored: 0.8 };

/** The jobs of a run's flow. Each may be done again after a crash. */
@Injectable()
export class RunProcessingService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly threads: Threads,
    private readonly publication: PublicationService,
    private readonly matching: MatchingService,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async scanPart(runId: number, part: number): Promise<void> {
    const run = await this.database.repository(Run).findOneBy({ id: runId, status: 'running' });
    if (run) await this.scan(run, sql`part = ${part}`);
  }

  /** The findings, the discrepancies and the run's status commit together. */
  async finish(runId: number): Promise<void> {
    try {
      const hasEnded = await this.database.transaction(async () => {
        const run = (await this.database.tryLock(`run ${runId}`)) && (await this.beginAttempt(runId));
        if (!run) return false;
        await (run.attempts > RETRY_DELAYS.length + 1 ? this.giveUp(run) : this.matchAndPublish(run));
        return true;
      });
      if (hasEnded) await this.tidyUp(runId);
    } catch (error) {
      await this.database.run(sql`
        UPDATE run SET error = ${describeError(error)}, retry_at = now() + coalesce((${RETRY_DELAYS}::integer[])[attempts], 0) * interval '1 second'
        WHERE id = ${runId} AND status = 'running'`);
      throw error;
    }
  }

  private beginAttempt(runId: number): Promise<Run | undefined> {
    const begin = sql`UPDATE run SET attempts = attempts + 1, active_at = now() WHERE id = ${runId} AND status = 'running' RETURNING *`;
    return this.database.outsideTransaction(() => this.database.row<Run>(begin));
  }

  private async matchAndPublish(run: Run): Promise<void> {
    // A part that failed is made up here, so that its error counts as this attempt's.
    await this.database.outsideTransaction(() => this.scan(run, sql`TRUE`));
    const task = await this.taskFor(run, sql`TRUE`);
    const { totals, ...changes } = await whileStreaming(() =>
      this.matching.match(task, () => this.reportProgress(run.id, sql`${PROGRESS.matched}`)),
    );
    await this.reportProgress(run.id, sql`${PROGRESS.stored}`);
    await this.database.run(sql`
      UPDATE run_file SET totals = counted.totals
      FROM unnest(${task.files.map((file) => file.transmissionId)}::integer[], ${totals}::jsonb[]) counted (id, totals)
      WHERE run_id = ${run.id} AND transmission_id = counted.id`);
    await this.publication.publish(run.id, run.quarter, changes);
    await this.database
      .repository(Run)
      .update(
        { id: run.id },
        { status: 'completed', progress: 1, error: null, pseudoSsnsDecided: true, finishedAt: this.clock.now() },
      );
  }

  private async scan(run: Run, among: Sql): Promise<void> {
    const task = await this.taskFor(run, sql`NOT scanned AND ${among}`);
    if (task.files.length === 0) return;
    await this.threads.run<typeof scan>(
      require.resolve('#dist/libs/features/reconciliation/src/runs/scan.thread'),
      task,
      async (transmissionId) => {
        await this.database.run(
          sql`UPDATE run_file SET scanned = TRUE WHERE run_id = ${run.id} AND transmission_id = ${transmissionId}`,
        );
        await this.reportProgress(
          run.id,
          sql`(
        SELECT ${PROGRESS.scanned}::real * sum(records + 1) FILTER (WHERE scanned) / sum(records + 1)
        FROM run_file JOIN ${ALL_TRANSMISSIONS} t ON t.id = transmission_id WHERE run_id = ${run.id})`,
        );
      },
    );
  }

  private async taskFor({ id, quarter }: { id: number; quarter: Quarter }, among: Sql): Promise<RunTask> {
    const files = await this.database.rows<InputFile & StoredFile>(sql`
      SELECT transmission_id, side, submitter_id, is_typed,
        stored_as, is_roster, kind, name, t.quarter, as_of, processing_code, layout, edi_id
      FROM run_file JOIN ${ALL_TRANSMISSIONS} t ON t.id = transmission_id WHERE run_id = ${id} AND ${among} ORDER BY t.id`);
    return {
      store: this.files.access,
      runId: id,
      quarter,
      files: files.map((file) => ({ ...file, ...runReadingOf(file) })),
    };
  }

  private async reportProgress(runId: number, progress: Sql): Promise<void> {
    const update = sql`UPDATE run SET progress = greatest(progress, ${progress}), active_at = now() WHERE id = ${runId} AND status = 'running'`;
    await this.database.outsideTransaction(() => this.database.run(update));
  }

  private async giveUp({ id, quarter, error }: Run): Promise<void> {
    const reason = error ?? 'Its worker stopped on every attempt.';
    await this.database
      .repository(Run)
      .update({ id }, { status: 'failed', error: reason, finishedAt: this.clock.now() });
    await this.outbox.post({
      dedupeKey: `run-failed/${id}`,
      notice: 'alert',
      to: await this.contacts.staffEmails('admin'),
      letter: {
        subject: `Reconciliation ${id} of ${quarter} failed`,
        paragraphs: [
          'Remove the cause, and start another run. Until then people see the findings of the run before, if there was one.',
        ],
        facts: [['Last error', reason]],
        links: [{ label: 'See the runs', path: `/admin/runs?quarter=${quarter}` }],
      },
    });
  }

  private async tidyUp(runId: number): Promise<void> {
    await this.files.remove(referenceNameOf(runId));
    // Without fresh statistics, the first pages after a large run would be planned as for an empty quarter.
    await this.database.run(sql`ANALYZE (SKIP_LOCKED) discrepancy, discrepancy_tally`);
  }
}
