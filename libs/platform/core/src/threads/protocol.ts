import type { MessagePort } from 'node:worker_threads';

/**
 * Work for a thread. It may hand over pieces as it goes, and must not touch them again; `emit` waits while the other side
 * is behind. With `ask` it fetches input that is too large to come with the task, as from the database.
 */
export type ThreadWork<Task, Result, Piece = never, Ask extends AnyAsk = AnyAsk> = (
  task: Task,
  emit: (piece: Piece) => Promise<void>,
  ask: Ask,
) => Promise<Result>;

type AnyAsk = (question: never) => Promise<unknown>;

export interface Assignment {
  /** The built module whose export `work` is the ThreadWork. */
  entry: string;
  task: unknown;
  port: MessagePort;
}

export type FromThread = { piece: unknown } | { question: unknown } | { finished: true };
export type ToThread = { answer: unknown } | 'give-up';
