import { startApi } from '@cler/api';
import { Clock, limitHeapGrowth, openStores, requireRedis, type Settings } from '@cler/platform';
import { WorkerModule } from '@cler/worker';
import type { INestApplication } from '@nestjs/common';
import { settingsFrom, type ServerOptions } from './settings';
import { exitSoon, stopSignal } from './stop-signal';

export function serve(options: ServerOptions & { worker: boolean }): Promise<void> {
  const settings = settingsFrom(options);
  return serveUntilStopped(settings, options.worker, (app, url) => {
    console.log(describeService(settings, app.get(Clock), url));
  });
}

export async function serveUntilStopped(
  settings: Settings,
  withWorker: boolean,
  onceListening: (app: INestApplication, url: string) => Promise<void> | void,
): Promise<void> {
  limitHeapGrowth(withWorker ? 'worker' : 'api');
  await requireRedis(settings);
  const stopped = stopSignal();
  const stores = await openStores(settings, { asServer: true });
  try {
    const { app, url } = await startApi(stores.settings, withWorker ? [WorkerModule] : []);
    const serving = Promise.resolve(onceListening(app, url)).then(() => stopped);
    await Promise.race([serving, stopped]).finally(() => app.close());
  } finally {
    await stores.close();
    exitSoon();
  }
}

function describeService(settings: Settings, clock: Clock, url: string): string {
  const { DATABASE_URL, REDIS_URL, SMTP_URL } = settings.values;
  const hostOf = (address: string): string => new URL(address).host;
  return [
    `CLER is listening on ${url}`,
    `  API docs  ${url}/api/docs`,
    `  Database  ${DATABASE_URL ? hostOf(DATABASE_URL) : `embedded, in ${settings.inDataFolder('postgres')}`}`,
    `  Queue     ${REDIS_URL ? `Redis at ${hostOf(REDIS_URL)}` : 'on PostgreSQL'}`,
    `  Mail      ${SMTP_URL ? `through ${hostOf(SMTP_URL)}` : `written to ${settings.inDataFolder('mail')}`}`,
    ...(clock.isRehearsal ? [`  Clock     a rehearsal, from ${clock.format(clock.now())}`] : []),
    'Press Ctrl-C to stop.',
  ].join('\n');
}
