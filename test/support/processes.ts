import { execFile, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { inPackage } from '@cler/platform';
import { eventually } from './eventually';

export const CLER = inPackage('dist/apps/cli/src/main.js');

/** The test's own settings, and none of the developer's. */
const environmentWith = (settings: object) => ({ PATH: process.env.PATH, CLER_LOG_LEVEL: 'info', ...settings });

/** Runs the built command to its end. */
export function cler(
  args: string[],
  settings: object = {},
  command = CLER,
): Promise<{ code: number; stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [command, ...args],
      { env: environmentWith(settings), maxBuffer: 1 << 28 },
      (error, stdout, stderr) => resolve({ code: Number(error?.code ?? 0), stdout, stderr }),
    );
  });
}

/** A long-running process that a test started. */
export class Running {
  private static readonly all = new Set<Running>();
  output = '';

  private constructor(readonly child: ChildProcess) {
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (this.output += chunk));
    Running.all.add(this);
  }

  static cler(args: string[], settings: object = {}, command = CLER): Promise<Running> {
    return Running.start(process.execPath, [command, ...args], /Ctrl-C/, settings);
  }

  static async start(program: string, args: string[], ready: RegExp, settings: object = {}): Promise<Running> {
    const running = new Running(spawn(program, args, { env: environmentWith(settings) }));
    await eventually(() => expect(running.hasEnded || ready.test(running.output)).toBe(true), 100_000);
    if (running.hasEnded) throw new Error(`${program} ended at once:\n${running.output}`);
    return running;
  }

  static async stopAll() {
    await Promise.all([...Running.all].map((running) => running.stop()));
  }

  get url(): string {
    return /http:\/\/127\.0\.0\.1:\d+/.exec(this.output)[0];
  }

  /** Returns its exit code. */
  async stop(signal: NodeJS.Signals = 'SIGINT'): Promise<number | null> {
    Running.all.delete(this);
    if (!this.hasEnded) await Promise.all([once(this.child, 'exit'), this.child.kill(signal)]);
    return this.child.exitCode;
  }

  private get hasEnded() {
    return this.child.exitCode !== null || this.child.signalCode !== null;
  }
}

export const isInstalled = (program: string) => !spawnSync(program, ['--version']).error;

/** Tests that need a program from outside npm. Where it is missing, Jest counts them as skipped. */
export function describeWith(program: string, name: string, tests: () => void) {
  (isInstalled(program) ? describe : describe.skip)(`${name} (needs ${program})`, tests);
}

export async function freePort(): Promise<string> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return String(port);
}
