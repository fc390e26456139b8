import { ReferenceService } from '@cler/directory';
import { Clock, Database, prepared, QueueService, RELEASE, sql } from '@cler/platform';
import { FileStore } from '@cler/encryption';
import { scanVersionOf } from '@cler/record-index';
import { ENROLLMENT_FILES, transmissionsIn } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { referenceNameOf, type RunReference } from './run-inputs';
import { Run } from './run.entity';

const MOST_PARTS = 16;

/** A queued run starts once its files are processed and its quarter has no other. A running one must have its flow queued. */
const NEEDS_A_FLOW = sql`
  r.status IN ('queued', 'running') AND r.retry_at <= now() AND (r.status = 'running' OR (
    NOT EXISTS (SELECT FROM run WHERE quarter = r.quarter AND status = 'running') AND NOT EXISTS (
      SELECT FROM ${ENROLLMENT_FILES} t WHERE quarter = r.quarter AND id <= r.after_transmission_id AND status IN ('received', 'processing'))))`;

/** Lays a run out as a flow of jobs: parts that scan the files whose kept scans are out of date, and then one that matches and publishes. */
@Injectable()
export class RunFlowService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly references: ReferenceService,
    private readonly queue: QueueService,
    private readonly clock: Clock,
  ) {}

  waiting(): Promise<number[]> {
    return this.database.column(sql`SELECT id FROM run r WHERE ${NEEDS_A_FLOW} ORDER BY id`);
  }

  /** Call it after a file is processed. It spares a run that waited for that file the time until workers next look. */
  async wake(): Promise<void> {
    const due = prepared`SELECT id FROM run r WHERE status = 'queued' AND ${NEEDS_A_FLOW}`;
    for (const id of await this.database.column<number>(due)) this.queue.enqueue('runs', id);
  }

  /** Starts the run, or queues again what is left of it after the queue was lost or an attempt failed. */
  async enqueue(id: number): Promise<void> {
    const isDue = await this.database.transaction(async () => {
      const run = await this.database.row<Run>(
        sql`SELECT * FROM run r WHERE id = ${id} AND ${NEEDS_A_FLOW} FOR NO KEY UPDATE SKIP LOCKED`,
      );
      if (run?.status === 'queued') await this.start(run);
      return run !== undefined;
    });
    if (!isDue) return;
    const parts = await this.database.column<number>(
      sql`SELECT DISTINCT part FROM run_file WHERE run_id = ${id} AND NOT scanned ORDER BY part`,
    );
    await this.queue.enqueueFlow(
      { queue: 'run-results', id: String(id) },
      parts.map((part) => ({ queue: 'run-parts', id: `${id}-${part}` })),
    );
  }

  private async start({ id, quarter }: Run): Promise<void> {
    const { data } = await this.references.load(quarter);
    const kept: RunReference = { reference: data, scanVersion: scanVersionOf(RELEASE, data) };
    await this.files.write(referenceNameOf(id), [Buffer.from(JSON.stringify(kept))]);
    // Dealt out from the largest down, so that the large files fall in different parts.
    await this.database.run(sql`
      INSERT INTO run_file (run_id, transmission_id, part, scanned)
      SELECT ${id}, id, (row_number() OVER (ORDER BY records DESC, id) - 1) % ${MOST_PARTS}, scan_version IS NOT DISTINCT FROM ${kept.scanVersion}
      FROM ${transmissionsIn(quarter)} t WHERE status = 'accepted'`);
    await this.database
      .repository(Run)
      .update({ id }, { status: 'running', startedAt: this.clock.now(), activeAt: new Date() });
  }
}
