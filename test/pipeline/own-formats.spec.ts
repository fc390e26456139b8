import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { Caller } from '@cler/access';
import { ArchiveService } from '@cler/retention';
import { sql } from '@cler/platform';
import { FileStore } from '@cler/encryption';
import type { Client } from '@test/client';
import { eventually } from '@test/eventually';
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
  rowsOf,
  send,
  SOUTH,
  WEST,
} from '@test/files';
import { EXTRACT_LAYOUT, extractOf, workbookOf, x12Of } from '@test/own-formats';
import { cler } from '@test/processes';
import { System } from '@test/system';

const [matched, recoded, unlisted] = [enrollee(1), enrollee(2), enrollee(3)];
const [southern, unpaid, nameless] = [4, 5, 6].map((n) => enrollee(n, { payrollOffice: SOUTH }));
const COVERED = [matched, { ...recoded, enrollmentCode: 'A12' }, southern, unpaid, { ...nameless, lastName: '' }];
const EDI_ID = 'ALDERHEALTH';

let system: System, hub: string, admin: Client, north: Client, south: Client, alder: Client;
let extract, x12;

beforeAll(async () => {
  system = await System.start();
  hub = join(system.folder, 'hub');
  await system.restart({ CLER_HUB: hub });
  await importReference(system);
  [admin, alder] = [await system.as('admin'), await system.as('carrier', ALDER)];
  [north, south] = [await system.as('payroll', NORTH), await system.as('payroll', SOUTH)];
});
afterAll(() => system.stop());

const saveFormat = (client: Client, id: string, layout) => client.ok('PUT', `/submitters/${id}/format`, { layout });
const sampleOf = (client: Client, id: string, content: Buffer | string, name = 'sample') =>
  client.ok('POST', `/submitters/${id}/format/samples?name=${name}`, content);
/** Birch sends nothing, so the records with its code are not compared. */
const found = async () =>
  (await findings(admin))
    .filter(({ status }) => status !== 'not-compared')
    .map(({ submitter, line, codes }) => `${submitter} line ${line}: ${codes}`)
    .sort();
const latestOf = async (submitter: string) => (await admin.ok('GET', `/transmissions?submitter=${submitter}`)).items[0];

/** Runs `cler reference import` on a folder of these files. */
async function imported(files: Record<string, string>, ...flags: string[]) {
  const folder = join(system.folder, 'update');
  await rm(folder, { recursive: true, force: true });
  await mkdir(join(folder, 'layouts'), { recursive: true });
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  return cler(['reference', 'import', folder, ...flags], system.environment);
}

describe('an office with a mainframe extract', () => {
  const file = extractOf(NORTH, [matched, recoded, unlisted]);

  it('is rejected until it has a format, and can take the rejected file as its sample', async () => {
    const { id, codes } = await send(north, file);
    expect(codes).toEqual([309]);
    const lines = file.trimEnd().split('\n');
    expect(await north.ok('POST', `/submitters/${NORTH}/format/readings`, { transmission: id })).toMatchObject({
      format: 'fixed-width',
      lines: expect.arrayContaining(lines.slice(0, 4)),
      lastLine: lines[4],
    });
    expect((await south.post(`/submitters/${SOUTH}/format/readings`, { transmission: id })).status).toBe(404);
  });

  it('sees what a format would make of a sample, which nobody else can read', async () => {
    const { sample } = await sampleOf(north, NORTH, gzipSync(file));
    const preview = (layout) => north.ok('POST', `/submitters/${NORTH}/format/previews`, { sample, layout });
    const { records, whole } = await preview(EXTRACT_LAYOUT);
    expect(records[0]).toMatchObject({
      ssn: `•••••${matched.ssn.slice(5)}`,
      effectiveDate: '20250201',
      amount: 40_000,
    });
    expect(whole).toMatchObject({ records: 3, inError: 0, totalAmount: 120_000, causes: [] });

    const fields = { ...EXTRACT_LAYOUT.fields, ssn: { start: 1, length: 8 } };
    expect((await preview({ ...EXTRACT_LAYOUT, fields })).formatProblems).toMatchObject([{ where: 'fields.ssn' }]);
    const footer = { begins: 'TRL', fields: { count: { start: 4, length: 6 } } };
    expect((await preview({ ...EXTRACT_LAYOUT, footer })).whole.causes).toMatchObject([{ code: 302 }]);
    expect((await north.ok('GET', `/submitters/${NORTH}/format`)).layout).toBeNull();
    expect((await south.post(`/submitters/${SOUTH}/format/readings`, { sample })).status).toBe(404);
    expect((await north.post(`/submitters/${NORTH}/format/readings`, { sample: 'none' })).status).toBe(404);
  });

  it('saves the format itself, and the change is audited', async () => {
    expect(await saveFormat(north, NORTH, EXTRACT_LAYOUT)).toMatchObject({ layout: EXTRACT_LAYOUT });
    const { items } = await admin.ok('GET', '/audit?action=submitter.format');
    expect(items).toMatchObject([{ org: NORTH, subject: NORTH }]);
    const detail = await system.database.value<string>(
      sql`SELECT detail FROM audit_entry WHERE action = 'submitter.format'`,
    );
    expect(JSON.parse(detail)).toEqual({ before: null, after: EXTRACT_LAYOUT });
  });

  it('has a file read by the format it came under, though that changes before the file is processed', async () => {
    const id = await system.database.transaction(async () => {
      const next = await system.database.value<number>(sql`SELECT max(id) + 1 FROM transmission`);
      await system.database.lock(`transmission ${next}`);
      expect(await north.ok('POST', '/transmissions?name=north.dat', file)).toEqual({ id: next, status: 'received' });
      await saveFormat(north, NORTH, null);
      expect((await north.ok('GET', `/transmissions/${next}`)).status).toBe('received');
      return next;
    });
    extract = await processed(north, id);
    expect(extract).toMatchObject({ status: 'accepted', kind: 'own-layout', records: 3, asOf: '2026-12-01' });
  });

  it('is not undone by a reference import, unless that is asked for', async () => {
    const files = { [`layouts/${NORTH}.json`]: JSON.stringify(EXTRACT_LAYOUT) };
    const layout = async () => (await north.ok('GET', `/submitters/${NORTH}/format`)).layout;
    expect(await imported(files)).toMatchObject({ code: 0, stderr: expect.stringContaining('--replace-layouts') });
    expect(await layout()).toBeNull();
    await imported(files, '--replace-layouts');
    expect(await layout()).toEqual(EXTRACT_LAYOUT);
  });

  it('gets its transmission back for the same file, and can still type records in', async () => {
    expect((await admin.post('/transmissions', file)).body).toEqual({ id: extract.id, status: 'accepted' });
    const { id } = await north.ok('POST', '/entry-batches', { quarter: '2026Q4' });
    await north.ok('POST', `/entry-batches/${id}/records`, enrollee(7, { enrollmentCode: 'B71' }));
    const { transmissionId } = await north.ok('POST', `/entry-batches/${id}/release`);
    expect(await processed(north, transmissionId)).toMatchObject({ status: 'accepted', records: 1, inError: 0 });
  });
});

describe('an office with a workbook', () => {
  it('maps a heading that CLER does not know, and sends the same file again', async () => {
    const file = await workbookOf([southern]);
    const first = await send(south, file, 'name=south.xlsx');
    expect(first).toMatchObject({ status: 'rejected', kind: 'roster' });
    expect(first.roster.columns).toContainEqual({ letter: 'D', heading: 'HB Elect', understoodAs: null });
    const { columns } = await south.ok('POST', `/submitters/${SOUTH}/format/readings`, { transmission: first.id });
    expect(columns[3]).toMatchObject({ heading: 'HB Elect', examples: ['A11'] });

    await saveFormat(south, SOUTH, { headings: { 'HB Elect': 'enrollment_code' } });
    expect(await send(south, file, 'name=south.xlsx')).toMatchObject({ status: 'accepted', records: 1, inError: 0 });
    const errors = rowsOf(await south.ok('GET', `/transmissions/${first.id}/errors.csv`));
    expect(errors).toMatchObject([{ line: '2', enrollment_code: '', origin: expect.stringContaining('row 2') }]);
  });

  it('cannot store an SSN as a heading', async () => {
    const layout = { headings: { [southern.ssn]: 'ssn' } };
    expect((await south.put(`/submitters/${SOUTH}/format`, { layout })).status).toBe(400);
  });

  it.each(['csv', 'xlsx'])('gets a blank roster in %s, all of whose headings are understood', async (format) => {
    const { bytes } = await south.get(`/blank-roster?format=${format}`);
    const sample = await sampleOf(south, SOUTH, bytes, `blank.${format}`);
    const { columns } = await south.ok('POST', `/submitters/${SOUTH}/format/readings`, sample);
    expect(columns.map(({ understoodAs }) => understoodAs)).toEqual(expect.arrayContaining(['ssn', 'amount']));
    expect(columns.filter(({ understoodAs }) => !understoodAs)).toEqual([]);
  });
});

describe('a carrier with an 834', () => {
  const file = x12Of(EDI_ID, COVERED, { officeQualifier: '17' });

  it('is unknown by its EDI id until that is imported, and no other can have the same', async () => {
    expect((await alder.ok('POST', '/transmissions/checks', file)).codes).toContain(406);
    await imported({ 'carriers.csv': `id,name,plan_codes,edi_id\n${ALDER},Alder Health,A1,alderhealth\n` });
    expect((await alder.ok('GET', `/submitters/${ALDER}`)).ediId).toBe(EDI_ID);
    for (const ediId of [EDI_ID, ALDER])
      expect((await admin.patch(`/submitters/${BIRCH}`, { ediId })).status).toBe(409);
  });

  it('is shown the places that its file has, and has the same bytes read anew once it has moved a field', async () => {
    const rejected = await send(alder, file);
    expect(rejected).toMatchObject({ codes: [403], inError: 5 });
    const { places } = await alder.ok('POST', `/submitters/${ALDER}/format/readings`, { transmission: rejected.id });
    expect(places).toContainEqual({ place: 'REF*17', example: NORTH });
    expect(JSON.stringify(places)).not.toContain(matched.ssn);

    await saveFormat(alder, ALDER, { format: 'x12-834', fields: { payrollOffice: 'REF*17' } });
    const first = await send(alder, file);
    await saveFormat(alder, ALDER, { format: 'x12-834', fields: { payrollOffice: 'REF*17', carrierId: 'REF*0F' } });
    x12 = await send(alder, file, 'name=alder.834');
    expect(x12).toMatchObject({
      ...{ status: 'accepted', kind: 'x12-834', processingCode: 'R', records: 5, inError: 1 },
      original: { familyMembers: 5 },
      problems: [{ line: 6, code: 108, origin: 'segment 44' }],
    });
    expect((await alder.ok('GET', `/transmissions/${first.id}`)).status).toBe('superseded');
  });

  it('has its original stored, family members and all', async () => {
    const storedAs = await system.database.value<string>(sql`SELECT stored_as FROM transmission WHERE id = ${x12.id}`);
    const chunks = [];
    for await (const chunk of system.get(FileStore).read(storedAs)) chunks.push(chunk);
    expect(Buffer.concat(chunks).toString()).toBe(file);
  });

  it('gets the same 999 by API and in its outbox, and again if it repeats the interchange', async () => {
    const acknowledgment = await alder.ok('GET', `/transmissions/${x12.id}/999`);
    expect(acknowledgment).toMatch(/GS\*FA\*CLER\*ALDERHEALTH\*.*AK1\*BE\*7\*.*AK9\*A\*1\*1\*1~/s);
    const delivered = join(hub, ALDER, `outbox/transmission-${x12.id}.999`);
    await eventually(async () => expect(await readFile(delivered, 'utf8')).toBe(acknowledgment));
    await rm(delivered);
    expect((await alder.ok('POST', '/transmissions', file)).id).toBe(x12.id);
    await eventually(async () => expect(await readFile(delivered, 'utf8')).toBe(acknowledgment));
    expect((await north.get(`/transmissions/${x12.id}/999`)).status).toBe(404);
    expect((await north.get(`/transmissions/${extract.id}/999`)).status).toBe(404);
  });

  it('gets a 999 that rejects a wrong count, and one for each interchange of a file', async () => {
    const wrong = x12Of(EDI_ID, [matched], { control: 9 }).replace('SE*15*', 'SE*14*');
    const { id, codes, interchanges } = await send(alder, x12Of(EDI_ID, [recoded], { control: 8 }) + wrong);
    expect([codes, interchanges]).toEqual([[402], 2]);
    const text: string = await alder.ok('GET', `/transmissions/${id}/999`);
    expect(text.match(/AK1\*BE\*\d|AK9\*./g)).toEqual(['AK1*BE*8', 'AK9*R', 'AK1*BE*9', 'AK9*R']);
    expect(new Set(text.match(/IEA\*1\*\d+/g)).size).toBe(2);
  });

  it("cannot send another's 834", async () => {
    expect((await send(await system.as('carrier', BIRCH), file)).codes).toContain(406);
  });

  it('keeps its file in force when it sends a test, by upload or through the hub', async () => {
    const test = x12Of(EDI_ID, [matched], { usage: 'T', officeQualifier: '17' });
    expect((await alder.ok('POST', '/transmissions/checks', test)).codes).toEqual([410]);
    expect((await send(alder, test)).codes).toEqual([410]);
    await writeFile(join(hub, ALDER, 'inbox/test.834'), test);
    await eventually(async () => {
      const latest = await latestOf(ALDER);
      expect(latest).toMatchObject({ channel: 'hub', status: 'rejected', codes: [410] });
      expect(await readdir(join(hub, ALDER, 'outbox'))).toContain(`transmission-${latest.id}.999`);
    });
    expect((await alder.ok('GET', `/transmissions/${x12.id}`)).status).toBe('accepted');
  });
});

it("takes an office's roster from the hub as the replacement that its name says it is", async () => {
  const earlier = await send(admin, fileOf(WEST, [enrollee(8, { payrollOffice: WEST })]));
  const inbox = join(hub, WEST, 'inbox');
  await writeFile(
    join(inbox, 'a.part'),
    `SSN,Last name,Enrollment code,Amount\n${enrollee(9).ssn},WESTON,B71,350.25\n`,
  );
  // A file system's clock ticks every few milliseconds.
  await setTimeout(20);
  await rename(join(inbox, 'a.part'), join(inbox, 'replacement.csv'));
  await eventually(async () => expect(await latestOf(WEST)).toMatchObject({ channel: 'hub', status: 'accepted' }));
  expect((await admin.ok('GET', `/transmissions/${earlier.id}`)).status).toBe('superseded');
});

describe('the quarter made of these files', () => {
  const FINDINGS = [
    // The extract has no POI, which is a warning for an office that has some.
    `${NORTH} line 2: 203`,
    `${NORTH} line 3: 164 203`,
    `${NORTH} line 4: 163 203`,
    `${ALDER} line 3: 164`,
    `${ALDER} line 5: 160`,
    `${ALDER} line 6: 108`,
  ];
  const expectAsSent = async () => {
    await reconcile(admin);
    expect(await found()).toEqual(FINDINGS);
    const errors = rowsOf(await alder.ok('GET', `/transmissions/${x12.id}/errors.csv`));
    expect(errors).toMatchObject([{ line: '6', codes: '108', origin: 'segment 44' }]);
    expect(await alder.ok('GET', `/transmissions/${x12.id}/999`)).toContain('AK9*A');
  };

  it('goes from upload to findings', expectAsSent);

  it('reads the same once every format and EDI id has changed', async () => {
    await saveFormat(north, NORTH, { headings: {} });
    await saveFormat(south, SOUTH, EXTRACT_LAYOUT);
    await saveFormat(alder, ALDER, null);
    await admin.ok('PATCH', `/submitters/${ALDER}`, { ediId: null });
    await admin.ok('PATCH', `/submitters/${BIRCH}`, { ediId: EDI_ID });
    await expectAsSent();
  });

  it('reads the same after it was archived and restored', async () => {
    const stored = async () => (await readdir(join(system.folder, 'files/transmissions'))).sort();
    const before = await stored();
    system.clock.setTo('2033-01-10T09:00');
    await eventually(() => system.get(ArchiveService).archive(Caller.COMMAND_LINE, '2026Q4'));
    expect(await stored()).toEqual([]);
    await system.get(ArchiveService).restore(Caller.COMMAND_LINE, '2026Q4');
    expect(await stored()).toEqual(before);
    await expectAsSent();
  });
});

it('reads a file that release 0.1.0 stored under an own layout, also one that it had not processed yet', async () => {
  system.clock.setTo('2027-03-10T09:00');
  const fields = {
    payrollOffice: { start: 2, length: 8 },
    lastName: { start: 10, length: 10 },
    firstName: { start: 20, length: 10 },
    ssn: { start: 30, length: 9 },
    enrollmentCode: { start: 39, length: 3 },
  };
  const [header, , footer] = fileOf(BIRCH, [matched], { quarter: '2027Q1' }).toString().split('\n');
  const file = Buffer.from([header, '', `D${NORTH}OWNLAYOUT AVERY     455210087B71`, footer].join('\n'));
  await system.get(FileStore).write('transmissions/released', [file]);
  // The columns of that release.
  const id = await system.database.value<number>(sql`
    INSERT INTO transmission (name, channel, stored_as, is_roster, bytes, digest_token, submitter_id, side, sent_by,
      quarter, processing_code, as_of, layout, received_at)
    VALUES ('old.txt', 'upload', 'transmissions/released', FALSE, ${file.length}, ${Buffer.alloc(16)}, ${BIRCH}, 'carrier', 'Birch',
      '2027Q1', 'I', '2027-03-01', ${JSON.stringify({ length: 41, fields })}, ${system.clock.now()}) RETURNING id`);
  expect(await processed(admin, id)).toMatchObject({ status: 'accepted', records: 1, inError: 0 });
  await send(north, fileOf(NORTH, [], { quarter: '2027Q1' }));
  await reconcile(admin, '2027Q1');
  expect(await findings(admin, '2027Q1')).toMatchObject([{ submitter: BIRCH, line: '3', codes: '160' }]);
});
