// South sends people, without their pseudo SSNs, whom North or the carrier has put behind one.
import { DataUpgradeService, sql } from '@cler/platform';
import { CorrectivePublisherService } from '@cler/responses';
import type { Client } from '@test/client';
import { ALDER, BIRCH, discrepanciesOf, enrollee, importReference, NORTH, runQuarter, SOUTH } from '@test/files';
import { System } from '@test/system';

const inSouth = (record, changes = {}) => ({ ...record, payrollOffice: SOUTH, pseudoSsn: '', ...changes });
const byPseudoSsn = (record) => ({ ...record, ssn: '' });
const withSlip = ({ ssn }) => ssn.slice(0, 4) + ((Number(ssn[4]) + 1) % 10) + ssn.slice(5);

const twice = enrollee(1, { pseudoSsn: '900110001' });
const slipped = enrollee(2, { pseudoSsn: '900110002', enrollmentCode: 'A12' });
const matchedLastQuarter = enrollee(3, { pseudoSsn: '900110003' });
const mistaken = enrollee(4, { pseudoSsn: '900110004' });
const ordinary = enrollee(5);
const HIDDEN = [twice, slipped, matchedLastQuarter];

let system: System, admin: Client, south: Client, alder: Client;

beforeAll(async () => {
  system = await System.start({ CLER_NOW: '2026-09-10T07:00' });
  await importReference(system);
  [admin, south] = [await system.as('admin'), await system.as('payroll', SOUTH)];
  alder = await system.as('carrier', ALDER);
  await runQuarter(admin, { [NORTH]: [matchedLastQuarter], [ALDER]: [matchedLastQuarter] }, '2026Q3');
  system.clock.setTo('2026-12-10T07:00');
  await runQuarter(admin, {
    [NORTH]: [twice, { ...slipped, enrollmentCode: 'B71' }, mistaken],
    [SOUTH]: [inSouth(twice, { use1: twice.ssn }), inSouth(slipped), inSouth(matchedLastQuarter), inSouth(ordinary)],
    [ALDER]: [byPseudoSsn(twice), inSouth(slipped, { ssn: withSlip(slipped) })],
    [BIRCH]: [byPseudoSsn({ ...slipped, enrollmentCode: 'B71' })],
  });
});
afterAll(() => system.stop());

const southsOf = async (record) => (await discrepanciesOf(south, record)).find(({ officeId }) => officeId === SOUTH);

/** All that the carrier can read of the quarter, masked and revealed, by where it read it. */
async function allThatAlderSees() {
  const seen: Record<string, string> = {};
  const read = async (path: string, body?: object) => {
    const answer = await alder.ok(body ? 'POST' : 'GET', path, body);
    seen[`${path} ${body ? Object.keys(seen).length : ''}`] =
      typeof answer === 'string' ? answer : JSON.stringify(answer);
    return answer;
  };
  for (const reveal of ['reveal=false', 'reveal=true']) {
    await read(`/quarters/2026Q4/findings.csv?${reveal}`);
    for (const { name } of await alder.ok('GET', '/reports')) await read(`/reports/${name}?format=csv&${reveal}`);
    for (const { id } of (await read('/discrepancies')).items) await read(`/discrepancies/${id}?${reveal}`);
    for (const { id } of (await read('/forms')).items) await read(`/forms/${id}?${reveal}`);
    for (const { lastName } of HIDDEN)
      for (const { transmissionId, line } of (await read('/enrollees/search', { name: lastName })).items)
        await read(`/enrollees/${transmissionId}/${line}?${reveal}`);
  }
  for (const { id } of (await read('/corrective-files?quarter=2026Q4')).items)
    for (const format of ['txt', 'x12']) await read(`/corrective-files/${id}?format=${format}`);
  return seen;
}

async function expectNoLeak(people = HIDDEN) {
  const seen = await allThatAlderSees();
  const telling = [...people.flatMap(({ ssn }) => [ssn, `•${ssn.slice(-4)}`]), 'in digit', 'slip apart'];
  const leaks = Object.entries(seen).flatMap(([path, text]) =>
    telling.filter((words) => text.includes(words)).map((words) => `${path}: ${words}`),
  );
  expect(leaks).toEqual([]);
  for (const { ssn } of people)
    expect(await alder.ok('POST', '/enrollees/search', { ssn, pageSize: 1 })).toMatchObject({ items: [], more: false });
  return seen;
}

it('keeps the real SSN out of all that a carrier reads, and out of both corrective files', async () => {
  const { id } = await southsOf(matchedLastQuarter);
  const form = await south.ok('POST', `/discrepancies/${id}/forms`, { kind: 'sf2809', effectiveDate: '2026-12-01' });
  await south.ok('PUT', `/forms/${form.id}`, {
    content: { ...form.content, remarks: `SSN ${matchedLastQuarter.ssn}` },
  });
  await south.ok('POST', `/forms/${form.id}/release`);
  await south.ok('POST', `/discrepancies/${id}/resolution`, { reason: 520, action: 610 });
  for (const record of [twice, slipped, ordinary])
    await south.ok('POST', `/discrepancies/${(await southsOf(record)).id}/resolution`, { reason: 520, action: 611 });
  await system.get(CorrectivePublisherService).publishFirst('2026Q4');

  const seen = await expectNoLeak();
  const files = Object.entries(seen).filter(([path]) => path.startsWith('/corrective-files/'));
  expect(files).toHaveLength(2);
  for (const [, text] of files) {
    for (const { pseudoSsn } of HIDDEN) expect(text).toContain(pseudoSsn);
    expect(text).toContain(ordinary.ssn);
  }
  expect(seen[`/forms/${form.id}?reveal=true `]).toContain(matchedLastQuarter.pseudoSsn);
});

it('shows the office its own record, and the slip', async () => {
  const { payrollRecord } = await south.ok('GET', `/discrepancies/${(await southsOf(slipped)).id}?reveal=true`);
  expect(payrollRecord.fields).toMatchObject({ ssn: slipped.ssn, pseudoSsn: '' });
  expect(payrollRecord.explanations).toContainEqual({ code: 165, text: "The carrier's SSN differs in digit 5." });
});

it('does the same for a run that was stored without the decision', async () => {
  await system.database.run(sql`DELETE FROM pseudo_ssn WHERE quarter = '2026Q4'`);
  await system.database.run(sql`UPDATE run SET pseudo_ssns_decided = FALSE WHERE quarter = '2026Q4'`);
  await system.get(DataUpgradeService).run();
  await expectNoLeak();
});

it('still protects someone whom the first office drops, until its sender takes the pseudo SSN back', async () => {
  const shown = async () => (await discrepanciesOf(alder, mistaken))[0].ssn;
  expect(await shown()).toBe('•••••0004');
  await runQuarter(admin, { [NORTH]: [{ ...mistaken, pseudoSsn: '' }], [ALDER]: [] });
  await expectNoLeak();
  expect(await shown()).toBe(`•••••${mistaken.ssn.slice(-4)}`);
});
