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
  private readonly workers: Worker[] = [];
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
      if (duty instanceof Processor) this.employ(duty);
    }
  }

  /** Work that outlasts the grace is rolled back, and done again by the next worker. */
  async beforeApplicationShutdown(): Promise<void> {
    this.ended.abort();
    const finished = Promise.allSettled([...this.loops, ...this.workers.map((worker) => worker.close())]);
    await Promise.race([finished, sleep(GRACE_MS, undefined, { ref: false })]);
  }

  private employ(processor: Processor): void {
    this.workers.push(this.jobs.work(processor.queue, processor.concurrency, (id) => processor.handle(id)));
    const sweep = async (): Promise<void> => {
      for (const id of (await processor.waiting?.()) ?? []) await this.jobs.add(processor.queue, String(id));
    };
    this.loops.push(this.repeat(`Sweep of ${processor.queue}`, SWEEP_SECONDS, sweep));
  }

  private async repeat(chore: string, seconds: number, work: () => Promise<void>): Promise<void> {
    const { signal } = this.ended;
    while (!signal.aborted) {
      await this.log.within({ chore }, () => work().catch((error: unknown) => this.log.error('A chore failed', error)));
      await sleep(seconds * 1000, undefined, { signal }).catch(() => undefined);
    }
  }
}
