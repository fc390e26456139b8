import { readdirSync, readFileSync } from 'node:fs';
import { cler } from '@test/processes';
import { breakingChanges } from './breaking-changes';

const RELEASES = 'test/fixtures/releases';
const documentOf = (release: string) => JSON.parse(readFileSync(`${RELEASES}/${release}/openapi.json`, 'utf8'));

it.each(readdirSync(RELEASES))('breaks no program that was written against release %s', async (release) => {
  expect(breakingChanges(documentOf(release), JSON.parse((await cler(['openapi'])).stdout))).toEqual([]);
});

describe('the comparison', () => {
  const released = documentOf('0.1.0');
  const RESOLVE = '/api/v1/discrepancies/{id}/resolution';

  it.each<[string, (document) => unknown]>([
    ['is gone', ({ paths }) => delete paths[RESOLVE]],
    ['is closed to payroll', ({ paths }) => (paths[RESOLVE].post['x-roles'] = ['admin'])],
    ['note is now required', ({ components }) => components.schemas.Resolution.required.push('note')],
    ['state is gone', ({ components }) => delete components.schemas.Moved_Output.properties.state],
    ['id: string is new', ({ components }) => (components.schemas.Moved_Output.properties.id = { type: 'string' })],
  ])('notices that something %s', (change, alter) => {
    const altered = structuredClone(released);
    alter(altered);
    expect(breakingChanges(released, altered)).toContainEqual(expect.stringContaining(change));
  });
});
