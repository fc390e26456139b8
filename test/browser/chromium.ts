import { execFile } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { mkdtemp, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { inPackage } from '@cler/platform';
import { chromium, type Browser } from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The browser that TEST_CHROMIUM names; else on Linux x64 the one from npm; else one on the PATH, or Chrome. */
export async function launchChromium(): Promise<Browser> {
  const hasBundled = process.platform === 'linux' && process.arch === 'x64';
  const executablePath = process.env.TEST_CHROMIUM ?? (hasBundled ? await unpackBundled() : onPath());
  return chromium.launch({ ...(executablePath ? { executablePath } : { channel: 'chrome' }), args: ['--disable-gpu'] });
}

/**
 * The package unpacks to one path in the temporary folder, for its first user alone, and takes a half-written file for
 * a whole one. So it is given a new temporary folder, which then becomes this user's.
 */
async function unpackBundled(): Promise<string> {
  const { size } = statSync(inPackage('node_modules/@sparticuz/chromium/bin/chromium.br'));
  const folder = join(tmpdir(), `cler-chromium-${process.getuid()}-${size}`);
  if (!existsSync(folder)) {
    const fresh = await mkdtemp(`${folder}-`);
    await promisify(execFile)(process.execPath, ['-e', `require('@sparticuz/chromium').executablePath()`], {
      cwd: inPackage(),
      env: { TMPDIR: fresh },
    });
    // Another test file may have been quicker.
    await rename(fresh, folder).catch(() => rm(fresh, { recursive: true }));
  }
  if (statSync(folder).uid !== process.getuid()) throw new Error(`${folder} is another user's. Set TMPDIR.`);
  return join(folder, 'chromium');
}

function onPath(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command))).find((path) => existsSync(path));
}
