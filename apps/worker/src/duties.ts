import type { QueueName } from '@cler/platform';

/** Takes the jobs of one queue. Any provider that extends it is put to work. */
export abstract class Processor {
  abstract readonly queue: QueueName;
  abstract readonly concurrency: number;

  /** It may be called again for the same row, also at the same time on another worker. */
  abstract handle(id: string): Promise<void>;

  /** The rows that PostgreSQL says are waiting, from which a lost queue is rebuilt. */
  waiting?(): Promise<(string | number)[]>;
}

/** Done at start-up and then again and again, by every worker. Any provider that extends it is put to work. */
export abstract class Chore {
  abstract readonly everySeconds: number;

  abstract run(): Promise<void>;
}
