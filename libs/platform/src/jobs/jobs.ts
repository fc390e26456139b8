import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import {
  createPostgresBackend,
  FlowProducer,
  Queue,
  Worker,
  type BackendFactory,
  type Job,
  type QueueBaseOptions,
} from 'bullmq';
import { Database } from '../database/database';
import { Log } from '../log';
import { Settings } from '../settings/settings';

export const QUEUES = ['transmissions', 'runs', 'run-parts', 'run-results', 'diagnoses', 'reports', 'mail'] as const;
export type QueueName = (typeof QUEUES)[number];

/** A job names a row, and holds nothing else: PostgreSQL is the truth and the queue only a doorbell. */
export interface JobData {
  id: string;
}

export interface FlowStep {
  queue: QueueName;
  id: string;
}

const HISTORY = { removeOnComplete: { count: 200 }, removeOnFail: { count: 500 } };
// A killed worker's job goes to another within about 15 s. Heavy work runs on threads, so live locks are renewed in time.
const RECOVERY = { lockDuration: 10_000, stalledInterval: 3000, maxStalledCount: 100, runRetryDelay: 1000 };

/** BullMQ, on Redis where there is one and otherwise on PostgreSQL. */
@Injectable()
export class Jobs implements OnApplicationShutdown {
  private readonly queues = new Map<QueueName, Queue<JobData>>();
  private readonly options: QueueBaseOptions & { prefix?: string };
  private readonly backend: BackendFactory | undefined;
  private flows: FlowProducer | undefined;

  constructor(
    settings: Settings,
    private readonly database: Database,
    private readonly log: Log,
  ) {
    const { REDIS_URL, DATABASE_URL, CLER_QUEUE_PREFIX } = settings.values;
    // BullMQ types each back end's connection apart, though its classes take either at run time.
    this.backend = REDIS_URL ? undefined : (createPostgresBackend as never);
    this.options = REDIS_URL
      ? { connection: { url: REDIS_URL }, prefix: CLER_QUEUE_PREFIX }
      : { connection: { connectionString: DATABASE_URL, migrate: true, max: 2 } };
  }

  /**
   * Calls a worker to a row, once the current transaction has committed. A ring may be lost or repeated: workers look
   * for waiting rows every few seconds, and every job can run twice.
   */
  ring(queue: QueueName, id: string | number): void {
    this.database.afterCommit(() => {
      this.add(queue, String(id)).catch((error: unknown) => this.log.error('The queue did not take a job', error));
    });
  }

  /** Adds nothing while a job for the same row is waiting or active. */
  async add(queue: QueueName, id: string): Promise<void> {
    await this.queue(queue).add(queue, { id }, { ...HISTORY, deduplication: { id: `row-${id}` } });
  }

  /** Queues `parent` to run after all `children` have ended, unless that flow is still under way. */
  async addFlow(parent: FlowStep, children: FlowStep[]): Promise<void> {
    if (await this.queue(parent.queue).getJob(jobIdOf(parent))) return;
    const job = (step: FlowStep, opts = {}): Parameters<FlowProducer['add']>[0] => ({
      name: step.queue,
      queueName: step.queue,
      data: { id: step.id },
      opts: { jobId: jobIdOf(step), removeOnComplete: true, removeOnFail: true, ...opts },
    });
    this.flows ??= new FlowProducer(this.options, this.backend as never).on('error', this.reportError);
    await this.flows.add({
      ...job(parent),
      children: children.map((child) => job(child, { ignoreDependencyOnFailure: true })),
    });
  }

  /** The caller closes the worker. */
  work(queue: QueueName, concurrency: number, handle: (id: string) => Promise<void>): Worker<JobData> {
    const run = (job: Job<JobData>): Promise<void> =>
      this.log.within({ queue, jobId: job.id, row: job.data.id }, async () => {
        try {
          await handle(job.data.id);
        } catch (error) {
          this.log.error('A job failed', error);
          // The queue stores what is thrown, so it gets no text that could hold an enrollee's data.
          throw new Error('The job failed. Its id is in the log.', { cause: error });
        }
      });
    const options = { ...this.options, ...RECOVERY, concurrency };
    return new Worker<JobData>(queue, run, options, this.backend as never).on('error', this.reportError);
  }

  queue(name: QueueName): Queue<JobData> {
    const queue =
      this.queues.get(name) ??
      new Queue<JobData>(name, this.options, this.backend as never).on('error', this.reportError);
    this.queues.set(name, queue);
    return queue;
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.allSettled([this.flows?.close(), ...[...this.queues.values()].map((queue) => queue.close())]);
  }

  private readonly reportError = (error: Error): void => this.log.error('The queue cannot be reached', error);
}

function jobIdOf({ queue, id }: FlowStep): string {
  return `${queue}-${id}`;
}
