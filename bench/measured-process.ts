import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inPackage } from '@cler/platform';

export const CLER = inPackage('dist/apps/cli/src/main.js');

export interface Cost {
  seconds: number;
  mib: number;
}

/** A Node program, timed from its start to its end. */
export class MeasuredProcess {
  output = '';
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly memoryFile = join(tmpdir(), `cler-peak-${randomUUID()}`);
  private readonly started = performance.now();
  private readonly exited: Promise<unknown>;

  constructor(args: string[], settings: Record<string, string> = {}) {
    const env = { PATH: process.env.PATH, ...settings, PEAK_MEMORY_FILE: this.memoryFile };
    this.child = spawn(process.execPath, ['--require', join(__dirname, 'peak-memory.js'), ...args], { env });
    for (const stream of [this.child.stdout, this.child.stderr])
      stream.on('data', (chunk: Buffer) => (this.output += chunk.toString()));
    this.exited = once(this.child, 'close');
  }

  async ready(): Promise<this> {
    while (!this.output.includes('Ctrl-C')) {
      if (this.child.exitCode !== null) throw new Error(this.output);
      await sleep(50);
    }
    return this;
  }

  async ended(): Promise<Cost> {
    await this.exited;
    const seconds = (performance.now() - this.started) / 1000;
    if (this.child.exitCode !== 0) throw new Error(this.output);
    const mib = Number(await readFile(this.memoryFile, 'utf8')) / 1024;
    await rm(this.memoryFile, { force: true });
    return { seconds, mib };
  }

  stop(): Promise<Cost> {
    this.child.kill('SIGINT');
    return this.ended();
  }
}

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}
