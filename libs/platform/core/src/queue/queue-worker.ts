import { setTimeout as sleep } from 'node:timers/promises';
import { Worker, type Job } from 'bullmq';

/** A job names a row, and holds nothing else: PostgreSQL is the truth and the queue only wakes workers. */
export interface JobData {
  id: string;
}

/**
 * A worker that reports each answer that the queue gives it, which no event of BullMQ does while there are no jobs.
 * An idle one asks for a job every five seconds, and a busy one renews its locks as often.
 */
export class QueueWorker extends Worker<JobData> {
  private answered: () => void = () => undefined;

  onAnswer(listener: () => void): this {
    this.answered = listener;
    return this.on('active', listener).on('locksRenewed', listener);
  }

  /** After an error, a worker on PostgreSQL would otherwise wait an hour before it asks again unprompted. */
  override get maximumBlockTimeout(): number {
    return 5;
  }

  protected override async moveToActive(token: string, name?: string): Promise<Job<JobData>> {
    const job = await super.moveToActive(token, name).catch(async (error: unknown) => {
      // BullMQ asks again at once after most errors, which floods the log and a server that is starting.
      await sleep(this.opts.runRetryDelay, undefined, { ref: false });
      throw error;
    });
    this.answered();
    return job;
  }
}
