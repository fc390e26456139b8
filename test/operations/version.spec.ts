import { readFileSync } from 'node:fs';
import { inPackage } from '@cler/platform';
import { cler } from '@test/processes';

it('prints its version', async () => {
  const { version } = JSON.parse(readFileSync(inPackage('package.json'), 'utf8'));
  expect(await cler(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
});
