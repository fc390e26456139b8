import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Log, QueueService } from '@cler/platform';
import { Injectable, type BeforeApplicationShutdown, type OnApplicationBootstrap } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import type { Worker } from 'bullmq';
import { Processor } from './processor';
import { ScheduledTask } from './scheduled-task';

const POLL_SECONDS = 2;
const GRACE_MS = 5000;

/** Runs every processor and scheduled task, from start-up to shutdown. */
@Injectable()
export class RunnerService implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly ended = new AbortController();
  private readonly workers = new Map<Processor, Worker>();
  private readonly loops: Promise<void>[] = [];

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly queue: QueueService,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    setMaxListeners(0, this.ended.signal);
    for (const provider of this.discovery.getProviders().map(({ instance }): unknown => instance)) {
      if (provider instanceof ScheduledTask)
        this.repeat(provider.constructor.name, provider.everySeconds, () => provider.run());
      if (provider instanceof Processor)
        this.repeat(provider.constructor.name, POLL_SECONDS, () => this.poll(provider));
    }
  }

  /** Work that outlasts the grace is rolled back, and done again by the next worker. */
  async beforeApplicationShutdown(): Promise<void> {
    this.ended.abort();
    const finished = Promise.allSettled([...this.loops, ...[...this.workers.values()].map((worker) => worker.close())]);
    await Promise.race([finished, sleep(GRACE_MS, undefined, { ref: false })]);
  }

  private async poll(processor: Processor): Promise<void> {
    const worker =
      this.workers.get(processor) ??
      this.queue.createWorker(processor.queue, processor.concurrency, (id) => processor.process(id));
    this.workers.set(processor, worker);
    await worker.waitUntilReady().catch(async (error: unknown) => {
      // A worker that could not connect at its start never tries again, so the next poll replaces it.
      this.workers.delete(processor);
      await worker.close(true);
      throw error;
    });
    const ids = (await processor.waiting?.()) ?? [];
    // While a queue has a backlog, nearly all of these are in it. One that it has lost gets its turn afterward.
    if (ids.length === 0 || (await this.queue.hasBacklog(processor.queue))) return;
    for (const id of ids) await this.queue.enqueueNow(processor.queue, String(id));
  }

  private repeat(task: string, seconds: number, work: () => Promise<void>): void {
    const { signal } = this.ended;
    const loop = async (): Promise<void> => {
      while (!signal.aborted) {
        await work().catch((error: unknown) => this.log.error('A scheduled task failed', error));
        await sleep(seconds * 1000, undefined, { signal }).catch(() => undefined);
      }
    };
    this.loops.push(this.log.within({ task }, loop));
  }
}
