import { readFile, writeFile } from 'node:fs/promises';
import { eventually } from '@test/eventually';
import type { Installation } from './installation';

export async function flipByte(path: string, at: number) {
  const bytes = await readFile(path);
  bytes[(at + bytes.length) % bytes.length] ^= 1;
  await writeFile(path, bytes);
}

/** Starts work, and resolves once it waits for a lock that the statement took. It goes on at `release`. */
export async function heldUp<Work>(installation: Installation, lock: string, start: () => Work) {
  const holder = await installation.connection();
  await holder.query(`BEGIN; ${lock}`);
  const work = start();
  await eventually(async () => {
    const waiting = 'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))';
    expect((await holder.query(waiting)).rowCount).toBeGreaterThan(0);
  });
  return { work, release: () => holder.query('COMMIT') };
}

/** Kills the command at the point where it needs that lock. */
export async function killAt(installation: Installation, lock: string, ...words: string[]) {
  const { work, release } = await heldUp(installation, lock, () => installation.cler(...words));
  work.child.kill('SIGKILL');
  await work;
  await release();
}
