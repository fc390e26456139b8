// Records what this version stores and serves, for every later one to be held to: npm run release:fixture
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { playBusyQuarter } from '@test/busy-quarter';
import { cler } from '@test/processes';
import { System } from '@test/system';
import { pathsToRead, readAll } from './readings';

it('writes the fixture of this version', async () => {
  const folder = join('test/fixtures/releases', JSON.parse(await readFile('package.json', 'utf8')).version);
  await mkdir(folder);
  const system = await System.start();
  try {
    const { admin, ids } = await playBusyQuarter(system);
    await system.mail();
    const run = async (args: string[], changes = {}) =>
      expect(await cler(args, { ...system.environment, ...changes })).toMatchObject({ code: 0 });
    const fixture = {
      now: system.clock.now().toISOString(),
      token: admin.token,
      answers: await readAll(admin, pathsToRead(ids)),
    };
    await writeFile(join(folder, 'expected.json'), JSON.stringify(fixture, null, 1));
    await writeFile(join(folder, 'openapi.json'), JSON.stringify(JSON.parse((await cler(['openapi'])).stdout)));
    await run(['backup', join(folder, 'online.cler'), '--keys-to', join(folder, 'keys')]);
    await run(['archive', '2026Q4'], { CLER_NOW: '2033-01-01' });
    await run(['backup', join(folder, 'archived.cler')]);
  } finally {
    await system.stop();
  }
});
