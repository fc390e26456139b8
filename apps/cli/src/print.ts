import type { Problem } from '@cler/fehb';
import { pipeline } from 'node:stream/promises';

export async function print(lines: Iterable<string> | AsyncIterable<string>): Promise<void> {
  try {
    await pipeline(lines, process.stdout, { end: false });
  } catch (error) {
    // A reader such as `head` may close the pipe once it has seen enough.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
}

export function printNotices(notices: Problem[]): void {
  for (const { where, message } of notices) console.error(`${where}: ${message}`);
}
