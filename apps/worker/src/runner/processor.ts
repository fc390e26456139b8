import type { QueueName } from '@cler/platform';

/**
 * Takes the jobs of one queue. Every provider that extends it is run.
 *
 * It does not use @nestjs/bullmq, which makes each worker and queue once: one that cannot connect at its start never
 * recovers, and has to be replaced. That library also waits without limit for running jobs at shutdown.
 */
export abstract class Processor {
  abstract readonly queue: QueueName;
  abstract readonly concurrency: number;

  /** It may be called again for the same row, also at the same time on another worker. */
  abstract process(id: string): Promise<void>;

  /** The rows that PostgreSQL says are waiting, from which a lost queue is rebuilt. */
  waiting?(): Promise<(string | number)[]>;
}
