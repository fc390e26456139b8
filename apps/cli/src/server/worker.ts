import { WorkerModule } from '@cler/worker';
import type { ServerOptions } from './settings';
import { stopSignal } from './stop-signal';
import { withServices } from './with-services';

export function work(options: ServerOptions): Promise<void> {
  const stopped = stopSignal();
  return withServices(options, [WorkerModule], () => {
    console.log('The CLER worker is running. Press Ctrl-C to stop.');
    return stopped;
  });
}
