import { availableParallelism, loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';

/** How many times slower than an idle machine this one is just now, up to five. */
const slowness = () => Math.min(5, Math.max(1, loadavg()[0] / availableParallelism()));

/** Tries `check` until it no longer throws, and returns what it gave. A busy machine gets longer. */
export async function eventually<T>(check: () => Promise<T> | T, timeoutMs = 60_000): Promise<T> {
  for (const start = Date.now(); ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() - start > timeoutMs * slowness()) throw error;
    }
  }
}
