import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { FlowProducer, Queue, type Job, type Worker } from 'bullmq';
import { Database } from '../database/database.service';
import { Log } from '../log.service';
import { QueueConnection } from './queue-connection';
import { QueueWorker, type JobData } from './queue-worker';

export const QUEUES = [
  'transmissions',
  'runs',
  'run-parts',
  'run-results',
  'diagnoses',
  'family-checks',
  'pay-periods',
  'reports',
  'mail',
] as const;
export type QueueName = (typeof QUEUES)[number];

export interface FlowStep {
  queue: QueueName;
  id: string;
}

const CLOSING_MS = 2000;
const LONGEST_SILENCE_MS = 30_000;
const HISTORY = { removeOnComplete: { count: 200 }, removeOnFail: { count: 500 } };
// A killed worker's job goes to another within about 15 s. Heavy work runs on threads, so live locks are renewed in time.
const RECOVERY = { lockDuration: 10_000, stalledInterval: 3000, maxStalledCount: 100, runRetryDelay: 1000 };

@Injectable()
export class QueueService implements OnApplicationShutdown {
  private readonly queues = new Map<QueueName, Queue<JobData>>();
  /** When each of this process's workers last had an answer from the queue, with no error since. */
  private readonly answeredAt = new Map<QueueName, number>();
  private flows: FlowProducer | undefined;
  private isClosed = false;

  constructor(
    private readonly connection: QueueConnection,
    private readonly database: Database,
    private readonly log: Log,
  ) {}

  /**
   * Adds a job for a row, once the current transaction has committed. The job may be lost or repeated: workers look
   * for waiting rows every few seconds, and every job can run twice.
   */
  enqueue(queue: QueueName, id: string | number): void {
    this.database.afterCommit(() => {
      this.enqueueNow(queue, String(id)).catch((error: unknown) =>
        this.log.error('The queue did not take a job', error),
      );
    });
  }

  /** Adds nothing while a job for the same row is waiting or active. */
  async enqueueNow(queue: QueueName, id: string): Promise<void> {
    await this.reconnectOnFailure(
      this.get(queue).add(queue, { id }, { ...HISTORY, deduplication: { id: `row-${id}` } }),
    );
  }

  /** Whether jobs are waiting for a free worker. */
  async hasBacklog(queue: QueueName): Promise<boolean> {
    return (await this.reconnectOnFailure(this.get(queue).getWaitingCount())) > 0;
  }

  /** Queues `parent` to run after all `children` have ended, unless that flow is still under way. */
  async enqueueFlow(parent: FlowStep, children: FlowStep[]): Promise<void> {
    if (await this.reconnectOnFailure(this.get(parent.queue).getJob(jobIdOf(parent)))) return;
    const job = (step: FlowStep, opts = {}): Parameters<FlowProducer['add']>[0] => ({
      name: step.queue,
      queueName: step.queue,
      data: { id: step.id },
      opts: { jobId: jobIdOf(step), removeOnComplete: true, removeOnFail: true, ...opts },
    });
    this.flows ??= new FlowProducer(this.connection.options, this.connection.backend as never).on(
      'error',
      this.reportError,
    );
    const parts = children.map((child) => job(child, { ignoreDependencyOnFailure: true }));
    await this.reconnectOnFailure(this.flows.add({ ...job(parent), children: parts }));
  }

  /** The caller closes the worker. */
  createWorker(queue: QueueName, concurrency: number, handle: (id: string) => Promise<void>): Worker<JobData> {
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
    const options = { ...this.connection.options, ...RECOVERY, concurrency };
    if (!this.answeredAt.has(queue)) this.answeredAt.set(queue, performance.now());
    return new QueueWorker(queue, run, options, this.connection.backend as never)
      .onAnswer(() => this.answeredAt.set(queue, performance.now()))
      .on('error', () => this.answeredAt.set(queue, -Infinity))
      .on('error', this.reportError);
  }

  /** True in a process that has no workers. */
  get workersAreTakingJobs(): boolean {
    return [...this.answeredAt.values()].every((at) => performance.now() - at < LONGEST_SILENCE_MS);
  }

  get(name: QueueName): Queue<JobData> {
    // Work that outlasts the shutdown would open a connection that nothing closes.
    if (this.isClosed) throw new Error('The process is stopping');
    const queue =
      this.queues.get(name) ??
      new Queue<JobData>(name, this.connection.options, this.connection.backend as never).on('error', this.reportError);
    this.queues.set(name, queue);
    return queue;
  }

  async onApplicationShutdown(): Promise<void> {
    this.isClosed = true;
    await Promise.race([
      this.disconnect().then(() => this.connection.pool?.end()),
      sleep(CLOSING_MS, undefined, { ref: false }),
    ]);
  }

  /** A connection that failed while it was being made never recovers, so the next call makes a new one. */
  private async reconnectOnFailure<T>(attempt: Promise<T>): Promise<T> {
    try {
      return await attempt;
    } catch (error) {
      void this.disconnect();
      throw error;
    }
  }

  private async disconnect(): Promise<void> {
    const open = [this.flows, ...this.queues.values()];
    this.flows = undefined;
    this.queues.clear();
    await Promise.allSettled(open.map(async (connection) => connection?.close()));
  }

  private readonly reportError = (error: Error): void => this.log.error('The queue cannot be reached', error);
}

function jobIdOf({ queue, id }: FlowStep): string {
  return `${queue}-${id}`;
}
