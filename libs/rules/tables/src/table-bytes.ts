import { maskSsnsIn, Refusal } from '@cler/fehb';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { TABLE_LIMITS } from './limits';

const REASONS: Record<string, string> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EISDIR: 'is a folder, not a file',
  EACCES: 'may not be read by this user',
};

/** Reads at most one byte more than a table may have, which is enough for `readTable` to refuse it. */
export async function tableBytes(path: string): Promise<Buffer> {
  try {
    return await buffer(createReadStream(path, { end: TABLE_LIMITS.bytes }));
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new Refusal('invalid', `${maskSsnsIn(path)} ${reason}.`) : error;
  }
}
