// These install from the registry, so they run apart from the other tests: npm run test:package
import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { cler, Running } from '@test/processes';

const TEN_MINUTES = 600_000;

let folder: string;

// Without what `npm run` has put there for this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|cafile|userconfig))|NODE_ENV)/i.test(name),
  ),
);
const npm = async (cwd: string, ...args: string[]) =>
  (await promisify(execFile)('npm', args, { cwd, env, maxBuffer: 1 << 26 })).stdout;

beforeAll(async () => (folder = await mkdtemp(join(tmpdir(), 'cler-package-'))));

afterAll(async () => {
  await Running.stopAll();
  await rm(folder, { recursive: true });
}, TEN_MINUTES);

async function install(name: string, from: string) {
  const project = join(folder, name);
  await mkdir(project);
  await writeFile(join(project, 'package.json'), '{}');
  await npm(project, 'install', '--prefer-offline', '--no-audit', '--no-fund', from);
  return { project, command: join(project, 'node_modules/.bin/cler') };
}

async function expectItWorks({ project, command }) {
  const inProject = (name: string) => join(project, name);
  await cler(['sample', '--enrollees', '500', '--seed', '1', '--out', inProject('sample')], {}, command);
  const args = [
    'reconcile',
    inProject('sample/files'),
    '--quarter',
    '2026Q4',
    '--reference',
    inProject('sample/reference'),
    '--out',
    inProject('out'),
  ];
  expect((await cler(args, {}, command)).code).toBe(0);
  expect(await readFile(inProject('out/findings.csv'), 'utf8')).toContain(',discrepant,160,');

  // The demo is `serve` with data: it needs the migrations, the threads and the pages.
  const demo = await Running.cler(['demo', '--port', '0'], {}, command);
  expect(demo.output).toMatch(/rejected.*sent nothing.*discrepancies.*admin@example.org/s);
  const page = await (await fetch(`${demo.url}/discrepancies`, { headers: { accept: 'text/html' } })).text();
  expect((await fetch(demo.url + /src="(\/assets\/[^"]+)"/.exec(page)[1])).status).toBe(200);
  expect(await demo.stop()).toBe(0);

  const server = await Running.cler(['serve', '--port', '0', '--data', inProject('data')], {}, command);
  expect((await fetch(`${server.url}/health`)).status).toBe(200);
  expect(await server.stop()).toBe(0);
}

it.concurrent(
  'packs a lean tarball that runs outside the checkout',
  async () => {
    const [{ filename, files, size }] = JSON.parse(await npm('.', 'pack', '--json', '--pack-destination', folder));
    expect(
      files.map(({ path }) => path).filter((path) => /\.(ts|map|tsbuildinfo)$|spec|fixture|bench/.test(path)),
    ).toEqual([]);
    expect(size).toBeLessThan(5 << 20);
    await expectItWorks(await install('from-tarball', join(folder, filename)));
  },
  TEN_MINUTES,
);

it.concurrent(
  "installs from a git URL, at this checkout's last commit",
  async () => expectItWorks(await install('from-git', `git+file://${process.cwd()}`)),
  TEN_MINUTES,
);
