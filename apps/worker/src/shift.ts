import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Jobs, Log } from '@cler/platform';
import { Injectable, type BeforeApplicationShutdown, type OnApplicationBootstrap } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import type { Worker } from 'bullmq';
import { Chore, Processor } from './duties';

const SWEEP_SECONDS = 2;
const GRACE_MS = 5000;

/** Runs every processor and chore, from start-up to shutdown. */
@Injectable()
export class Shift implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly ended = new AbortController();
  private readonly workers = new Map<Processor, Worker>();
  private readonly loops: Promise<void>[] = [];

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly jobs: Jobs,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    setMaxListeners(0, this.ended.signal);
    for (const duty of this.discovery.getProviders().map(({ instance }): unknown => instance)) {
      if (duty instanceof Chore)
        this.loops.push(this.repeat(duty.constructor.name, duty.everySeconds, () => duty.run()));
      if (duty instanceof Processor)
        this.loops.push(this.repeat(`Sweep of ${duty.queue}`, SWEEP_SECONDS, () => this.sweep(duty)));
    }
  }

  /** Work that outlasts the grace is rolled back, and done again by the next worker. */
  async beforeApplicationShutdown(): Promise<void> {
    this.ended.abort();
    const finished = Promise.allSettled([...this.loops, ...[...this.workers.values()].map((worker) => worker.close())]);
    await Promise.race([finished, sleep(GRACE_MS, undefined, { ref: false })]);
  }

  private async sweep(processor: Processor): Promise<void> {
    const worker =
      this.workers.get(processor) ??
      this.jobs.work(processor.queue, processor.concurrency, (id) => processor.handle(id));
    this.workers.set(processor, worker);
    await worker.waitUntilReady().catch(async (error: unknown) => {
      // A worker that could not connect at its start never tries again, so the next sweep replaces it.
      this.workers.delete(processor);
      await worker.close(true);
      throw error;
    });
    for (const id of (await processor.waiting?.()) ?? []) await this.jobs.add(processor.queue, String(id));
  }

  private async repeat(chore: string, seconds: number, work: () => Promise<void>): Promise<void> {
    const { signal } = this.ended;
    while (!signal.aborted) {
      await this.log.within({ chore }, () => work().catch((error: unknown) => this.log.error('A chore failed', error)));
      await sleep(seconds * 1000, undefined, { signal }).catch(() => undefined);
    }
  }
}
