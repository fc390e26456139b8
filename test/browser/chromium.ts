import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import bundled from '@sparticuz/chromium';
import { chromium, type Browser } from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The browser that TEST_CHROMIUM names; else on Linux x64 the one from npm; else one on the PATH, or Chrome. */
export async function launchChromium(): Promise<Browser> {
  const hasBundled = process.platform === 'linux' && process.arch === 'x64';
  const executablePath = process.env.TEST_CHROMIUM ?? (hasBundled ? await bundled.executablePath() : onPath());
  return chromium.launch({ ...(executablePath ? { executablePath } : { channel: 'chrome' }), args: ['--disable-gpu'] });
}

function onPath(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command))).find((path) => existsSync(path));
}
