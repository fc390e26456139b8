import { readFileSync } from 'node:fs';
import { cler } from '@test/processes';
import { breakingChanges } from './breaking-changes';

const released = JSON.parse(readFileSync('test/fixtures/releases/0.1.0/openapi.json', 'utf8'));

it('breaks no program that was written against the released API', async () => {
  expect(breakingChanges(released, JSON.parse((await cler(['openapi'])).stdout))).toEqual([]);
});

describe('the comparison', () => {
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
