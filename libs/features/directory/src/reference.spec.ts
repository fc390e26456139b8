import { sql } from '@cler/platform';
import { ALDER, importReference, NORTH } from '@test/files';
import { System } from '@test/system';
import { ReferenceService } from '.';

let system: System;
beforeAll(async () => {
  system = await System.start();
  await importReference(system);
});
afterAll(() => system.stop());

const load = () => system.get(ReferenceService).load('2026Q4');

it('is read once while nothing changes', async () => {
  expect(await load()).toBe(await load());
});

it.each([
  ['an office', sql`UPDATE submitter SET name = 'N' WHERE id = ${NORTH}`, (it) => it.office(NORTH).name, 'N'],
  ['a contact', sql`DELETE FROM contact WHERE submitter_id = ${NORTH}`, (it) => it.office(NORTH).emails, []],
  ['a plan owner', sql`UPDATE carrier_plans SET plan_codes = '{}'`, (it) => it.carrier(ALDER).planCodes, []],
  ['the policy', sql`UPDATE policy SET carrier_threshold = '7'`, (it) => it.data.defaultThresholds.carrier, '7'],
  ['the rates', sql`UPDATE plan SET name = 'P'`, (it) => it.plan(2026, 'A11').name, 'P'],
])('shows a change to %s at once, and forgets one that is rolled back', async (_, change, valueIn, changed) => {
  const before = valueIn(await load());
  expect(before).not.toEqual(changed);
  const changeAndLoad = async () => {
    await system.database.run(change);
    return valueIn(await load());
  };
  expect(await system.database.transaction(changeAndLoad, { rollBack: true })).toEqual(changed);
  expect(valueIn(await load())).toEqual(before);
  expect(await changeAndLoad()).toEqual(changed);
});

it('tells two changes in one transaction apart', async () => {
  await system.database.transaction(async () => {
    for (const name of ['First', 'Second']) {
      await system.database.run(sql`UPDATE submitter SET name = ${name} WHERE id = ${NORTH}`);
      expect((await load()).office(NORTH)!.name).toBe(name);
    }
  });
});
