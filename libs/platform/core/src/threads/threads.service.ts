import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Piscina } from 'piscina';
import type { Assignment, FromThread, ThreadWork, ToThread } from './protocol';

export const THREAD_COUNT = Math.max(2, Math.min(availableParallelism(), 4));

/** A thread's heap is small, so each 30 MB of a file would bring on a full collection, which also discards compiled code. */
const FEWER_COLLECTIONS = '--initial-old-space-size=96';

const TASKS_PER_THREAD = 2;

type AnyWork = ThreadWork<never, unknown, unknown, never>;
type PieceOf<Work extends AnyWork> = Parameters<Parameters<Work>[1]>[0];

/** Keeps heavy work off the event loop, so that job locks and health checks stay alive. */
@Injectable()
export class Threads implements OnModuleDestroy {
  private pool: Piscina<Assignment, unknown> | undefined;
  private stopped = false;

  /** Runs the export `work` of the built module `entry`, which should import no Nest, so that it loads at once. */
  async run<Work extends AnyWork>(
    entry: string,
    task: Parameters<Work>[0],
    take?: (piece: PieceOf<Work>) => Promise<void>,
    answer?: Parameters<Work>[2],
  ): Promise<Awaited<ReturnType<Work>>> {
    if (this.stopped) throw new Error('The process is stopping');
    this.pool ??= startPool();
    const { port1, port2 } = new MessageChannel();
    const outcome = this.pool.run({ entry, task, port: port2 }, { transferList: [port2] as never });
    // A thread that dies says no goodbye.
    const died = new AbortController();
    outcome.catch((error: unknown) => died.abort(error));
    try {
      const answerTo = answer as ((question: unknown) => Promise<unknown>) | undefined;
      await serve(port1, died.signal, async (message) =>
        'piece' in message ? take?.(message.piece) : answerTo?.(message.question),
      );
      return (await outcome) as Awaited<ReturnType<Work>>;
    } catch (error) {
      throw died.signal.aborted ? died.signal.reason : error;
    } finally {
      port1.close();
    }
  }

  /** Work that is cut off here is taken up again after the next start. */
  async onModuleDestroy(): Promise<void> {
    this.stopped = true;
    await this.pool?.destroy();
  }
}

function startPool(): Piscina<Assignment, unknown> {
  setFlagsFromString(FEWER_COLLECTIONS);
  return new Piscina({
    filename: require.resolve('#dist/libs/platform/core/src/threads/assignment.thread'),
    minThreads: 0,
    maxThreads: THREAD_COUNT,
    // A small file is mostly waited for, so a thread takes a second once every thread has one.
    concurrentTasksPerWorker: TASKS_PER_THREAD,
    loadBalancer: (_, threads) => {
      const [leastBusy] = threads.toSorted((a, b) => a.currentUsage - b.currentUsage);
      const room = threads.length < THREAD_COUNT ? 1 : TASKS_PER_THREAD;
      return leastBusy && leastBusy.currentUsage < room ? leastBusy : null;
    },
    idleTimeout: 5000,
    atomics: 'disabled',
    resourceLimits: { maxYoungGenerationSizeMb: 64 },
  });
}

async function serve(
  port: MessagePort,
  signal: AbortSignal,
  handle: (message: Exclude<FromThread, { finished: true }>) => Promise<unknown>,
): Promise<void> {
  const reply = (message: ToThread): void => port.postMessage(message);
  for await (const [message] of on(port, 'message', { signal }) as AsyncIterable<[FromThread]>) {
    if ('finished' in message) return;
    const answer = await handle(message).catch((error: unknown) => {
      reply('give-up');
      throw error;
    });
    reply({ answer: 'piece' in message ? undefined : answer });
  }
}
