// Installs and builds whatever is missing or stale, so that `npm test` and `npm run demo` work on a fresh clone.
import { execSync } from 'node:child_process';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const BUILT = 'dist/.built';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) =>
  changedAt(folder) ? readdirSync(folder, { recursive: true }).map((name) => join(folder, name)) : [];
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

// npm calls this too, with --installed, so that an install from a git URL is built.
const isInstalled =
  process.argv.includes('--installed') ||
  changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');
if (!isInstalled) run('npm ci --include=dev');

const sources = [
  'package-lock.json',
  'tsconfig.json',
  'scripts/build-web.mjs',
  ...['apps', 'libs', 'migrations', 'bench'].flatMap(filesIn),
];
if (sources.some((path) => changedAt(path) > changedAt(BUILT))) {
  run('npm run build');
  writeFileSync(BUILT, '');
}
