// The fixture was stored by release 0.1.0 on 29 January 2027, after that day's corrective files. It has one discrepancy
// of 2026Q4 for each person below, and 2027Q1 pays for `paid` and `faxed`. Its keys protect only this invented data.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { restoreBackup } from '@cler/retention';
import { Settings } from '@cler/platform';
import { ALDER, BIRCH, discrepanciesOf, enrollee, NORTH } from '@test/files';
import { cler } from '@test/processes';
import { scratchDatabase } from '@test/scratch-database';
import { System } from '@test/system';
import { CarrierInbox, followTimeline } from '../responses/carrier-inbox';

const FIXTURE = 'test/fixtures/unsent-in-0.1.0';

/** What was done in that release, and the state and forms that should come of it. */
const PEOPLE: [name: string, state: string, forms: string[]][] = [
  ['a sound termination', 'awaiting-carrier', ['sent 2026-11-14']],
  ['a termination on the day of separation', 'open', ['draft ']],
  ['paid', 'open', ['draft 2026-11-14']],
  ['faxed', 'open', []],
  ['a termination withdrawn, and then action 620', 'open', ['draft 2026-11-14']],
  ['two terminations', 'awaiting-carrier', ['sent 2026-11-14', 'released 2026-11-14']],
  ['released on the day of separation, and not answered', 'open', ['draft ']],
  ['a change of carrier', 'awaiting-carrier', ['sent 2026-11-15']],
  ['a termination that was sent', 'awaiting-carrier', ['sent 2026-11-14']],
  ['drafted on the day of separation', 'open', ['draft ']],
];

it.each(['online', 'archived'])("holds what was left unsent to today's rule, when it was %s", async (kind) => {
  const [database, folder] = [await scratchDatabase({ empty: true }), await mkdtemp(join(tmpdir(), 'cler-unsent-'))];
  const stores = { DATABASE_URL: database.url, CLER_DATA: folder, CLER_NOW: '2027-01-29T12:00' };
  await restoreBackup(join(FIXTURE, `${kind}.cler`), new Settings(stores), join(FIXTURE, 'keys'));
  if (kind === 'archived') expect(await cler(['restore', '2026Q4'], stores)).toMatchObject({ code: 0 });
  const system = await System.start(stores);
  try {
    const [admin, north] = [await system.as('admin'), await system.as('payroll', NORTH)];
    const inbox = new CarrierInbox(admin);
    expect(await inbox.take()).toMatchObject([{ ssn: enrollee(9).ssn }]);
    system.clock.setTo('2027-01-30T09:00');
    await followTimeline(system);

    expect((await inbox.take()).map(({ carrier, does, ssn }) => [carrier, does, ssn]).sort()).toEqual(
      [...[1, 6, 8].map((n) => [ALDER, 'end', enrollee(n).ssn]), [BIRCH, 'enroll', enrollee(8).ssn]].sort(),
    );
    const told = (await system.mail()).filter(({ notice, to }) => notice === 'returned' && to === 'north@example.org');
    const ids: number[] = [];
    for (const [index, [name, ...expected]] of PEOPLE.entries()) {
      const [{ id, state }] = await discrepanciesOf(north, enrollee(index + 1));
      const { items } = await north.ok('GET', `/forms?discrepancy=${id}`);
      const forms = await Promise.all(items.map((form) => north.ok('GET', `/forms/${form.id}`)));
      const found = forms.map(({ status, content }) => `${status} ${content.effectiveDate}`);
      expect([name, state, found]).toEqual([name, ...expected]);
      const isTold = told.some(({ text }) => text.includes(`Discrepancy ${id}:`));
      expect([name, isTold]).toEqual([name, [2, 3, 4, 5, 7].includes(index + 1)]);
      ids.push(id);
    }

    await north.ok('POST', `/discrepancies/${ids[8]}/reopening`, { note: 'A mistake' });
    expect((await north.ok('GET', `/discrepancies/${ids[8]}`)).reinstatementDue).toBe(true);
  } finally {
    await system.stop();
    await Promise.all([database.drop(), rm(folder, { recursive: true })]);
  }
});
