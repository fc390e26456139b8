import { writeFile } from 'node:fs/promises';
import { describeError, HealthService, limitHeapGrowth, Log, requireRedis } from '@cler/platform';
import { WorkerModule } from '@cler/worker';
import type { INestApplicationContext } from '@nestjs/common';
import { settingsFrom, type ServerOptions } from './settings';
import { exitSoon, stopSignal } from './stop-signal';
import { withServices } from './with-services';

const HEARTBEAT_MS = 2000;

export async function work(options: ServerOptions & { healthFile?: string }): Promise<void> {
  limitHeapGrowth('worker');
  await requireRedis(settingsFrom(options));
  const stopped = stopSignal();
  await withServices(options, [WorkerModule], async (app) => {
    const heartbeat = options.healthFile ? await startHeartbeat(app, options.healthFile) : undefined;
    console.log('The CLER worker is running. Press Ctrl-C to stop.');
    await stopped;
    clearInterval(heartbeat);
  }).finally(exitSoon);
}

/** A worker listens on no port, so a container's health check looks at the age of this file. */
async function startHeartbeat(app: INestApplicationContext, path: string): Promise<NodeJS.Timeout> {
  const [health, log] = [app.get(HealthService), app.get(Log)];
  let reported: string | null = null;
  const beat = async (): Promise<void> => {
    const problem = (await health.problem()) ?? (await writeFile(path, '').then(() => null, describeError));
    if (problem && problem !== reported) log.warn('The health file is not being touched', { problem });
    reported = problem;
  };
  await beat();
  return setInterval(() => void beat(), HEARTBEAT_MS);
}
