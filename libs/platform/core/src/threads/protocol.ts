import type { MessagePort } from 'node:worker_threads';

/** Work for a thread. It may hand over pieces as it goes, and must not touch them again; `emit` waits while the other side is behind. */
export type ThreadWork<Task, Result, Piece = never> = (
  task: Task,
  emit: (piece: Piece) => Promise<void>,
) => Promise<Result>;

export interface Assignment {
  /** The built module whose export `work` is the ThreadWork. */
  entry: string;
  task: unknown;
  port: MessagePort;
}

export type FromThread = { piece: unknown } | { finished: true };
export type ToThread = 'taken' | 'give-up';
