import { requireRedis } from '@cler/platform';
import { WorkerModule } from '@cler/worker';
import { settingsFrom, type ServerOptions } from './settings';
import { exitSoon, stopSignal } from './stop-signal';
import { withServices } from './with-services';

export async function work(options: ServerOptions): Promise<void> {
  await requireRedis(settingsFrom(options));
  const stopped = stopSignal();
  await withServices(options, [WorkerModule], () => {
    console.log('The CLER worker is running. Press Ctrl-C to stop.');
    return stopped;
  }).finally(exitSoon);
}
