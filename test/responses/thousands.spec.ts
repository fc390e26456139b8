import { ALDER, enrollee, importReference, NORTH, runQuarter, SOUTH } from '@test/files';
import { System } from '@test/system';

// More than are searched for, checked or stored at once.
const people = Array.from({ length: 2100 }, (_, index) => enrollee(index + 1, { lastName: 'QUILL' }));

let system: System;

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  const recoded = people.map((person) => ({ ...person, enrollmentCode: 'A12' }));
  await runQuarter(await system.as('admin'), { [NORTH]: people, [SOUTH]: [], [ALDER]: recoded });
});
afterAll(() => system.stop());

it('finds thousands of namesakes, for those who may see them', async () => {
  const totalFor = async (office: string) =>
    (await (await system.as('payroll', office)).ok('POST', '/discrepancies/search', { search: 'quill' })).total;
  expect([await totalFor(NORTH), await totalFor(SOUTH)]).toEqual([2100, 0]);
});

it('stores one answer for each of thousands, and tells the other office in one mail', async () => {
  const north = await system.as('payroll', NORTH);
  await system.mail();
  const answer = { filter: {}, reason: 550, action: 630, otherOffice: SOUTH };
  expect(await north.ok('POST', '/discrepancies/resolutions', answer)).toMatchObject({ done: 2100, refused: 0 });
  expect(await system.database.repository('answer').countBy({ reason: 550, action: 630 })).toBe(2100);
  expect(await system.mail()).toMatchObject([
    { subject: 'Your office is asked to act on 2,100 discrepancies of 2026Q4' },
  ]);
});
