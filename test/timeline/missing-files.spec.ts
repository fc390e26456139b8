// One quarter, in which North types a record and sends its file only after the cut-off has been moved.
import type { Client } from '@test/client';
import {
  ALDER,
  BIRCH,
  enrollee,
  fileOf,
  findings,
  importReference,
  processed,
  NORTH,
  reconcile,
  send,
  SOUTH,
  WEST,
} from '@test/files';
import { System } from '@test/system';
import { mailOn, whoGot } from './days';

const [typed, paid, unpaid] = [enrollee(1), enrollee(2), enrollee(3)];
const [southern, typedInSouth] = [4, 5].map((n) => enrollee(n, { payrollOffice: SOUTH }));

let system: System, admin: Client, north: Client, south: Client;

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  admin = await system.as('admin');
  [north, south] = [await system.as('payroll', NORTH), await system.as('payroll', SOUTH)];
  await send(admin, fileOf(ALDER, [typed, paid, unpaid, southern, typedInSouth]));
  await send(admin, fileOf(BIRCH, []));
  await send(admin, fileOf(WEST, []));
  await send(south, fileOf(SOUTH, [southern]));
  await mailOn(system, '2026-12-10');
});
afterAll(() => system.stop());

async function release(office: Client, id: number) {
  return processed(office, (await office.ok('POST', `/entry-batches/${id}/release`)).transmissionId);
}

async function typeIn(office: Client, record) {
  const batch = await office.ok('POST', '/entry-batches', {});
  await office.ok('POST', `/entry-batches/${batch.id}/records`, record);
  return { batch, sent: await release(office, batch.id) };
}

const receipt = async () => (await system.mail()).map(({ text }) => text.replace(/\s+/g, ' ')).join();
const outcomes = async () => (await findings(admin)).map((row) => [row.last_name, row.status, row.codes]);

describe('records that are entered online', () => {
  it('get no warning where the office has a file', async () => {
    const { batch, sent } = await typeIn(south, typedInSouth);
    expect([batch.officeHasFile, sent.status, sent.warning]).toEqual([true, 'accepted', undefined]);
    await system.mail();
  });

  it('are not dropped by a replacement without a word, and can be sent again', async () => {
    const replacement = fileOf(SOUTH, [{ ...southern, middleName: 'Q' }], { processingCode: 'R' });
    const warning = 'takes the place of 1 record entered online';
    expect((await south.ok('POST', '/transmissions/checks', replacement)).warning).toContain(warning);
    expect((await send(south, replacement)).warning).toContain(warning);
    expect(await receipt()).toContain(warning);

    const [batch] = await south.ok('GET', '/entry-batches');
    expect(batch).toMatchObject({ transmissionStatus: 'superseded', isDraft: true });
    expect(await release(south, batch.id)).toMatchObject({ status: 'accepted', records: 1 });
    await system.mail();
  });

  it('get a warning where the office has no file', async () => {
    const { batch, sent } = await typeIn(north, typed);
    expect(batch.officeHasFile).toBe(false);
    expect(sent).toMatchObject({ status: 'accepted', warning: expect.stringContaining('has no accepted file') });
    expect(await receipt()).toContain('has no accepted file');
  });

  it('leave the office reminded, and listed, as having sent none', async () => {
    expect(await mailOn(system, '2026-12-20')).toMatchObject([
      { notice: 'C', to: 'north@example.org', text: expect.stringContaining('does not count as one') },
    ]);
    expect(await north.ok('GET', '/quarters/2026Q4/standings')).toMatchObject([{ hasFile: false, typedRecords: 1 }]);
    const cellsOf = async (report: string) =>
      (await admin.ok('GET', `/reports/${report}`)).rows.map((row) => row.cells);
    expect(await cellsOf('non-submitters')).toMatchObject([
      { submitter: NORTH, latestStatus: 'none sent', typedRecords: 1 },
    ]);
    expect(await cellsOf(`office-scorecard?office=${NORTH}`)).toMatchObject([{ timeliness: 'missing' }]);
  });

  it("are paired, and make none of the office's other enrollees look unpaid for", async () => {
    const mail = await mailOn(system, '2026-12-26');
    expect(await outcomes()).toEqual([paid, unpaid].map(({ lastName }) => [lastName, 'not-compared', '']));
    expect(mail.find(({ notice }) => notice === 'E').text).toContain(`(${NORTH}), payroll office, with only 1 record`);
    expect(mail.find(({ to }) => to === 'north@example.org').text).toContain('You have nothing to answer');
  });
});

describe('a cut-off that is moved after its reports have gone out', () => {
  const EVERYONE = ['E opm', 'F alder', 'F birch', 'F north', 'F south', 'F west'];

  it('is told to those who have no file', async () => {
    await admin.ok('PATCH', '/quarters/2026Q4', { dates: { D: '2026-12-26' } });
    expect(await mailOn(system, '2026-12-26T10:00')).toMatchObject([
      { notice: 'C', to: 'north@example.org', text: expect.stringContaining('by the end of December 26') },
    ]);
  });

  it('takes an initial file beside the typed records, and brings the reports again', async () => {
    expect(await send(north, fileOf(NORTH, [paid]))).toMatchObject({ status: 'accepted' });
    const mail = await mailOn(system, '2026-12-27');
    expect(await outcomes()).toEqual([[unpaid.lastName, 'discrepant', '160']]);
    expect(whoGot(mail)).toEqual(EVERYONE);
    expect(mail.find(({ notice }) => notice === 'E').subject).toContain('0 non-submitters');
    expect(mail.find(({ to }) => to === 'north@example.org').text).toContain('found 1 discrepancy');
  });

  it('mails no one again for a run that finds nothing new, or when only the day of the mail is moved', async () => {
    await reconcile(admin);
    await admin.ok('PATCH', '/quarters/2026Q4', { dates: { E: '2026-12-28', F: '2026-12-28' } });
    expect(await mailOn(system, '2026-12-28')).toEqual([]);
  });

  it('tells an office, once, of what a run between two cut-offs has found', async () => {
    await admin.ok('PATCH', '/quarters/2026Q4', { dates: { D: '2026-12-28' } });
    await send(south, fileOf(SOUTH, [], { processingCode: 'R' }));
    await admin.ok('PATCH', '/quarters/2026Q4', { dates: { D: '2026-12-26' } });
    await reconcile(admin);
    expect(await mailOn(system, '2026-12-29')).toMatchObject([
      { notice: 'F', to: 'south@example.org', subject: expect.stringContaining('2 more to answer') },
    ]);
    expect(await mailOn(system, '2026-12-30')).toEqual([]);
  });

  it('reminds offices again when their own deadline is moved', async () => {
    expect(whoGot(await mailOn(system, '2027-01-23'))).toEqual(['G north', 'G south']);
    await admin.ok('PATCH', '/quarters/2026Q4', { dates: { H: '2027-01-26' } });
    const mail = await mailOn(system, '2027-01-24');
    expect(mail.map(({ subject }) => subject)).toEqual(Array(2).fill(expect.stringContaining('due January 26')));
  });
});
