import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { addDays } from '@cler/fehb';
import { sql } from '@cler/platform';
import { TimelineService } from '@cler/timeline';
import { X12Parser } from 'node-x12';
import type { Client } from '@test/client';
import { eventually } from '@test/eventually';
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  fileOf,
  importReference,
  NORTH,
  PREMIUMS,
  send,
  SOUTH,
  WEST,
} from '@test/files';
import type { ReceivedMail } from '@test/mailbox';
import { System } from '@test/system';

const clean = enrollee(1);
const newHire = enrollee(2);
const wrongCode = enrollee(3);
const noSsn = enrollee(4, { ssn: '', payrollId: 'F7654321' });
const mover = enrollee(5, { payrollOffice: SOUTH });
const lateForm = enrollee(6);
const typedIn = enrollee(7);
const inBirch = enrollee(8, { enrollmentCode: 'B71' });
const family = (record) => ({ ...record, enrollmentCode: 'A12', amount: PREMIUMS.A12 });

let system: System;
const as: Record<string, Client> = {};
let quarter = '2026Q3';

beforeAll(async () => {
  system = await System.start({ CLER_NOW: '2026-08-31T07:00' });
  await system.restart({ CLER_HUB: join(system.folder, 'hub') });
  as.admin = await system.as('admin');
  for (const office of [NORTH, SOUTH]) as[office] = await system.as('payroll', office);
  as[ALDER] = await system.as('carrier', ALDER);
  as[BIRCH] = await system.as('carrier', BIRCH);
});
afterAll(() => system.stop());

const sendFile = (from: string, records, processingCode = 'I') =>
  send(as[from], fileOf(from, records, { quarter, processingCode }));
const idOf = async (record) => (await discrepanciesOf(as.admin, record, quarter))[0].id;
const resolve = async (record, action: number, office = NORTH) =>
  as[office].ok('POST', `/discrepancies/${await idOf(record)}/resolution`, { reason: 520, action });
const confirm = async (record, response: number) =>
  as[ALDER].ok('POST', `/discrepancies/${await idOf(record)}/confirmation`, { response, note: 'See file' });

async function resolveWithForm(record) {
  const form = await as[NORTH].ok('POST', `/discrepancies/${await idOf(record)}/forms`, {
    kind: 'sf2809',
    effectiveDate: '2026-09-01',
  });
  await as[NORTH].ok('PUT', `/forms/${form.id}`, {
    content: { ...form.content, remarks: 'Line one\r\nline two ~ * : ^' },
  });
  await as[NORTH].ok('POST', `/forms/${form.id}/release`);
  await resolve(record, 610);
}

async function enterOnline(options: object, record?) {
  const { id } = await as[NORTH].ok('POST', '/entry-batches', options);
  if (record) await as[NORTH].ok('POST', `/entry-batches/${id}/records`, record);
  await as[NORTH].ok('POST', `/entry-batches/${id}/release`);
}

/** State and fail count by enrollee. */
async function expectStates(expected: [record: any, state: string, failCount: number][]) {
  const { items } = await as.admin.ok('GET', `/discrepancies?quarter=${quarter}`);
  expect(items.map(({ name, state, failCount }) => `${name.split(',')[0]} ${state} ${failCount}`).sort()).toEqual(
    expected.map(([{ lastName }, state, failCount]) => `${lastName} ${state} ${failCount}`).sort(),
  );
}

/** What people do, by day. */
const DIARY: Record<string, () => Promise<unknown>> = {
  '2026-09-01': async () => {
    await importReference(system);
    await as.admin.ok('PATCH', '/policy', { escalationFailCount: 2 });
  },
  '2026-09-15': async () => {
    await sendFile(NORTH, [clean, newHire, wrongCode, noSsn, lateForm, inBirch]);
    await sendFile(ALDER, [clean, family(wrongCode), family(noSsn), family(mover), typedIn]);
    await sendFile(BIRCH, [inBirch]);
  },
  '2026-09-16': () => enterOnline({}, typedIn),
  '2026-09-24': () => sendFile(SOUTH, [mover]),
  '2026-09-25': () => sendFile(SOUTH, [], 'R'),
  '2026-09-27': () => expectStates([newHire, wrongCode, noSsn, mover, lateForm].map((record) => [record, 'open', 1])),
  '2026-10-05': async () => {
    await resolveWithForm(newHire);
    await resolve(wrongCode, 611);
    await resolve(noSsn, 601);
    await resolve(mover, 640, SOUTH);
  },
  '2026-10-28': () => system.restart(),
  '2026-11-03': () => resolveWithForm(lateForm),
  '2026-11-10': async () => {
    await confirm(newHire, 701);
    await confirm(wrongCode, 703);
  },
  '2026-11-30': () =>
    expectStates([
      [newHire, 'resolved', 1],
      [wrongCode, 'disputed', 1],
      [noSsn, 'resolved', 1],
      [mover, 'resolved', 1],
      [lateForm, 'awaiting-carrier', 1],
    ]),
  '2026-12-18': async () => {
    quarter = '2026Q4';
    const moved = { ...mover, payrollOffice: NORTH };
    await sendFile(NORTH, [clean, newHire, wrongCode, noSsn, lateForm, moved, inBirch]);
    await sendFile(SOUTH, []);
    await sendFile(ALDER, [family(clean), newHire, family(wrongCode), family(noSsn), family(moved), lateForm, typedIn]);
    await enterOnline({ copyLastQuarter: true });
  },
  '2027-01-10': async () => {
    await expectStates([
      [clean, 'open', 1],
      [wrongCode, 'open', 2],
      [noSsn, 'open', 2],
      [mover, 'open', 2],
    ]);
    const { lastQuarter, escalated } = await as[NORTH].ok('GET', `/discrepancies/${await idOf(wrongCode)}`);
    expect([escalated, lastQuarter]).toMatchObject([
      true,
      { quarter: '2026Q3', state: 'disputed', reason: 520, action: 611, response: 703 },
    ]);
    await as[NORTH].ok('POST', '/discrepancies/resolutions', { filter: { quarter }, reason: 521, action: 612 });
  },
  '2027-02-10': () => as[ALDER].ok('POST', '/discrepancies/confirmations', { filter: { quarter }, response: 701 }),
};

const EVERYONE = 'alder birch north south west';

const allMail: ReceivedMail[] = [];

it('walks two quarters day by day, and mails exactly who it should, when it should', async () => {
  for (let day = '2026-09-01'; day <= '2027-02-28'; day = addDays(day, 1)) {
    system.clock.setTo(`${day}T09:00`);
    await DIARY[day]?.();
    await settle();
    allMail.push(...(await system.mail()));
  }

  const mailed: Record<string, Record<string, string[]>> = {};
  for (const { date, notice, to } of allMail)
    ((mailed[system.clock.dayOf(date)] ??= {})[notice] ??= []).push(to.split('@')[0]);
  const lines = Object.entries(mailed).flatMap(([day, notices]) =>
    Object.entries(notices).map(([notice, to]) => `${day} ${notice}: ${to.sort().join(' ')}`),
  );
  expect(lines.sort()).toEqual([
    `2026-09-01 A: ${EVERYONE}`,
    '2026-09-15 receipt: alder birch north',
    '2026-09-16 receipt: north',
    '2026-09-20 C: south west',
    '2026-09-24 receipt: south',
    '2026-09-25 receipt: south',
    '2026-09-26 E: opm',
    `2026-09-26 F: ${EVERYONE}`,
    '2026-10-23 G: north',
    '2026-10-29 I: alder',
    '2026-11-03 I: alder',
    '2026-11-23 J: alder',
    `2026-12-01 A: ${EVERYONE}`,
    '2026-12-18 receipt: alder north north south',
    '2026-12-20 C: birch west',
    '2026-12-25 escalation: opm',
    '2026-12-26 E: opm',
    `2026-12-26 F: ${EVERYONE}`,
    '2027-01-29 I: alder',
  ]);
  await expectStates([
    [clean, 'resolved', 1],
    ...[wrongCode, noSsn, mover].map((record): any => [record, 'resolved', 2]),
  ]);
}, 240_000);

it.each([
  ['A', 'north', /file is due September 19, 2026.*Cut-off: the end of September 24, 2026/s],
  ['C', 'west', /no accepted 2026Q3 file.*Send it by the end of September 24, 2026/s],
  ['E', 'opm', /1 non-submitter.*West Office/s],
  ['F', 'north', /found 4 discrepancies.*answer each by October 28, 2026/s],
  ['G', 'north', /responses are due October 28, 2026.*yet to answer 1 discrepancy/s],
  ['J', 'alder', /confirmations are due November 28, 2026.*confirm or dispute 1 corrective action/s],
])('says in each reminder what is due, and when: %s to %s', (step, recipient, words) => {
  const { subject, text } = allMail.find(({ notice, to }) => notice === step && to.startsWith(recipient));
  expect(`${subject}\n${text}`).toMatch(words);
});

/** Two ticks at once, as with two workers, and again after any work that they began. */
async function settle() {
  const tick = () => system.get(TimelineService).tick();
  await Promise.all([tick(), tick()]);
  await eventually(async () => {
    const busy = sql`SELECT (SELECT count(*) FROM run WHERE status <> 'completed') + (SELECT count(*) FROM transmission WHERE judged_at IS NULL)`;
    expect(await system.database.value(busy)).toBe(0);
  });
  await tick();
}

describe('the corrective-action files of the first quarter', () => {
  const filesOf = async (carrier: string) => (await as[carrier].ok('GET', '/corrective-files?quarter=2026Q3')).items;
  const text = (carrier: string, { id }, format = 'txt') =>
    as[carrier].ok('GET', `/corrective-files/${id}?format=${format}`);
  const recordTypes = (file: string) =>
    file
      .trimEnd()
      .split('\n')
      .map((line) => line[0])
      .join('');

  it('hold each action and form once, the late form in a later file', async () => {
    const files = await filesOf(ALDER);
    expect(files).toMatchObject([
      { sequence: 1, createdOn: '2026-10-29', actions: 2, forms: 1 },
      { sequence: 2, createdOn: '2026-11-03', actions: 1, forms: 1 },
    ]);
    const [first, second] = await Promise.all(files.map((file) => text(ALDER, file)));
    expect([recordTypes(first).replace('AEP', '+'), recordTypes(second)]).toEqual([
      expect.stringMatching(/^H(\+A|A\+)F$/),
      'HAEPF',
    ]);
    expect([newHire, wrongCode, lateForm].map(({ ssn }) => [first.includes(ssn), second.includes(ssn)])).toEqual([
      [true, false],
      [true, false],
      [false, true],
    ]);
  });

  it('say the same in X12 834', async () => {
    const x12 = await text(ALDER, (await filesOf(ALDER))[1], 'x12');
    const { segments } = (new X12Parser(true).parse(x12) as any).functionalGroups[0].transactions[0];
    expect(segments.filter(({ tag }) => tag === 'NM1').map((segment) => segment.valueOf(9))).toEqual([lateForm.ssn]);
  });

  it("are empty for a carrier with nothing to do, and closed to another's", async () => {
    expect(recordTypes(await text(BIRCH, (await filesOf(BIRCH))[0]))).toBe('HF');
    expect((await as[BIRCH].get(`/corrective-files/${(await filesOf(ALDER))[0].id}`)).status).toBe(404);
  });

  it("reach the carrier's outbox on the hub", async () => {
    const outbox = join(system.folder, 'hub', ALDER, 'outbox');
    const names = ['2026Q3-1', '2026Q3-2', '2026Q4-1'].flatMap((file) =>
      ['txt', 'x12'].map((ending) => `corrective-actions-${ALDER}-${file}.${ending}`),
    );
    await eventually(async () => expect(await readdir(outbox)).toEqual(names));
    expect(await readFile(join(outbox, names[0]), 'utf8')).toBe(await text(ALDER, (await filesOf(ALDER))[0]));
  });
});

it('makes up the steps of an outage while they still make sense', async () => {
  await system.restart({ CLER_NOW: '2027-03-21T07:00' });
  await settle();
  expect((await system.mail()).map(({ notice }) => notice).join('')).toBe('CCCCC');
  await as.admin.ok('PATCH', `/submitters/${WEST}`, { active: false });

  await system.restart({ CLER_NOW: '2027-03-26T07:59' });
  await settle();
  expect(await system.mail()).toEqual([]);
  system.clock.setTo('2027-03-26T08:00');
  await settle();
  expect(
    (await system.mail())
      .map(({ notice }) => notice)
      .sort()
      .join(''),
  ).toBe('EFFFF');
});
