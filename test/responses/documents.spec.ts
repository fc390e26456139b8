import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client } from '@test/client';
import { pdfOf } from '@test/documents';
import { eventually } from '@test/eventually';
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  importReference,
  NORTH,
  PREMIUMS,
  runQuarter,
  SOUTH,
} from '@test/files';
import { System } from '@test/system';
import { CarrierInbox, followTimeline } from './carrier-inbox';

const recoded = Array.from({ length: 6 }, (_, index) => enrollee(index + 1));
const [hired, alsoHired, gone, paidLater] = [enrollee(11), enrollee(12), enrollee(13), enrollee(14)];
const protectedOne = enrollee(15, { pseudoSsn: '900550001' });
const protectedLater = enrollee(16);
const family = (record) => ({ ...record, enrollmentCode: 'A12', amount: PREMIUMS.A12 });
const FILES = {
  [NORTH]: [...recoded, hired, alsoHired, protectedOne, protectedLater],
  [ALDER]: [...[...recoded, protectedLater].map(family), gone, paidLater],
  [SOUTH]: [],
  [BIRCH]: [],
};

let system: System, admin: Client, north: Client, alder: Client;

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  [admin, north, alder] = [
    await system.as('admin'),
    await system.as('payroll', NORTH),
    await system.as('carrier', ALDER),
  ];
  await runQuarter(admin, FILES);
});
afterAll(() => system.stop());

const pathOf = async (record) => `/discrepancies/${(await discrepanciesOf(admin, record))[0].id}`;
const attach = (client: Client, path: string, content: Buffer | string, name = 'proof.pdf') =>
  client.post(`${path}/documents?name=${encodeURIComponent(name)}`, content);
const listOf = async (client: Client, path: string) => (await client.ok('GET', `${path}/documents`)).items;
const told = async (notice = 'documents') =>
  (await system.mail())
    .filter((mail) => mail.notice === notice)
    .map(({ to, subject }) => `${to}: ${subject.replace(/\d+ /, '')}`);
const storedFiles = async () => (await readdir(join(system.folder, 'files', 'attachments'))).length;

describe('a document', () => {
  it('reaches the other side as a download, with a mail, a row of history and audit entries', async () => {
    const path = await pathOf(recoded[0]);
    const name = `C:\\scans\\<b>"é"\r\n\u202e ${recoded[0].ssn}.html`;
    const { status, body } = await attach(north, path, pdfOf('SF 2809'), name);
    expect([status, body.name]).toEqual([201, '<b>"é"  [SSN].html.pdf']);
    expect(body).not.toHaveProperty('storedAs');
    expect(await told()).toEqual(['alder@example.org: Discrepancy has a new document']);

    const { bytes, headers } = await alder.get(`${path}/documents/${body.id}`);
    expect(bytes).toEqual(pdfOf('SF 2809'));
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-type': 'application/pdf',
      'content-disposition': expect.stringMatching(/^attachment;/),
      'x-content-type-options': 'nosniff',
    });
    expect((await alder.ok('GET', path)).history).toMatchObject([{ title: 'Document attached', org: NORTH }]);
    const audited = (await admin.ok('GET', '/audit?action=attachment')).items;
    expect(audited.map(({ action, org }) => `${action} ${org}`)).toEqual([
      `attachment.download ${ALDER}`,
      `attachment.add ${NORTH}`,
    ]);
    expect((await north.get(`${await pathOf(recoded[1])}/documents/${body.id}`)).status).toBe(404);
  });

  it('is refused, and leaves no file, if it is no PDF or picture, too large, there already, or one too many', async () => {
    const path = await pathOf(recoded[1]);
    for (let page = 1; page <= 20; page++) await attach(north, path, pdfOf(`page ${page}`));
    const before = await storedFiles();
    const refusals = [];
    for (const content of ['<script>', Buffer.alloc(20 * 2 ** 20 + 1), pdfOf('page 1'), pdfOf('page 21')])
      refusals.push(await attach(north, path, content).then(({ status, body }) => `${status} ${body.detail}`));
    expect(refusals).toEqual(
      [/^400 .*not a PDF/, /^413 .*20 MiB/, /^409 .*attached already/, /^409 .*limit/].map((text) =>
        expect.stringMatching(text),
      ),
    );
    expect(await storedFiles()).toBe(before);
    expect((await attach(alder, path, pdfOf('page 1'))).status).toBe(201);
  });

  it('is destroyed when its own side withdraws it', async () => {
    const path = await pathOf(recoded[2]);
    const document = `${path}/documents/${(await attach(alder, path, pdfOf('Someone else'))).body.id}`;
    const before = await storedFiles();
    await system.mail();
    expect((await north.delete(document)).status).toBe(403);
    expect((await alder.delete(document)).status).toBe(204);
    expect(await told()).toEqual(['north@example.org: Discrepancy has had a document withdrawn']);
    expect(await listOf(admin, path)).toMatchObject([{ status: 'withdrawn', name: null }]);
    expect([(await admin.get(document)).status, (await alder.delete(document)).status]).toEqual([404, 404]);
    await eventually(async () => expect(await storedFiles()).toBe(before - 1));
  });

  it('is withheld from the carrier until released, where the enrollee has a pseudo SSN', async () => {
    const path = await pathOf(protectedOne);
    const document = `${path}/documents/${(await attach(north, path, pdfOf('Blacked out'))).body.id}`;
    expect(await told()).toEqual([]);
    expect(await listOf(alder, path)).toMatchObject([{ status: 'withheld', name: null }]);
    expect([(await alder.get(document)).status, (await north.get(document)).status]).toEqual([404, 200]);
    expect((await alder.post(`${document}/release`)).status).toBe(403);

    await north.ok('POST', `${document}/release`);
    expect(await told()).toEqual(['alder@example.org: Discrepancy has a new document']);
    expect((await alder.get(document)).bytes).toEqual(pdfOf('Blacked out'));
  });
});

describe('when the carrier needs documents', () => {
  const answerWithForm = async (path: string) => {
    const form = await north.ok('POST', `${path}/forms`, { kind: 'sf2809', effectiveDate: '2026-12-01' });
    await north.ok('POST', `/forms/${form.id}/release`);
    await north.ok('POST', `${path}/resolution`, { reason: 520, action: 610, note: 'Hired in November' });
    return form;
  };
  const askAndAttach = async (path: string) => {
    await alder.ok('POST', `${path}/confirmation`, { response: 704 });
    await attach(north, path, pdfOf('SF 50'));
  };
  const send = (path: string) => north.post(`${path}/documents-delivery`, {});

  it('sending them gives it the same answer and form again', async () => {
    const path = await pathOf(hired);
    const form = await answerWithForm(path);
    expect((await send(path)).body.detail).toBe('The carrier is not waiting for documents.');
    await alder.ok('POST', `${path}/confirmation`, { response: 704 });
    expect((await send(path)).body.detail).toBe('Attach the documents first.');
    await attach(north, path, pdfOf('SF 50'));
    await system.mail();

    expect((await send(path)).body.state).toBe('awaiting-carrier');
    expect(await told()).toEqual(['alder@example.org: Discrepancy is back with its documents']);
    expect(await alder.ok('GET', path)).toMatchObject({
      action: 610,
      officeNote: 'Hired in November',
      actions: [{ formId: form.id }],
    });
    expect((await send(path)).status).toBe(409);
  });

  it('a form that has been edited since is not released unseen', async () => {
    const path = await pathOf(alsoHired);
    const form = await answerWithForm(path);
    await askAndAttach(path);
    await north.ok('PUT', `/forms/${form.id}`, { content: { ...form.content, remarks: 'Half done' } });
    expect((await send(path)).body.detail).toMatch(/has changed/);
    expect((await north.ok('GET', path)).history.at(-1).move).toBe('attach');
  });

  it('sending them stops the clocks of a disenrollment, and the carrier can ask again', async () => {
    const path = await pathOf(gone);
    await alder.ok('POST', `${path}/documents-request`, {});
    await attach(north, path, pdfOf('Direct payments'));
    await system.mail();
    expect((await send(path)).body.state).toBe('open');
    expect(await told('disenrollment-stopped')).toEqual([expect.stringMatching(/^alder@.*do not disenroll/)]);
    expect(await alder.ok('GET', path)).toMatchObject({ clocks: [], moves: expect.arrayContaining(['ask-documents']) });
  });

  it('a form that had gone out in a file goes out again', async () => {
    const [path, inbox] = [await pathOf(hired), new CarrierInbox(admin)];
    const receivedOn = async (day: string) => {
      system.clock.setTo(`${day}T09:00`);
      await followTimeline(system);
      return (await inbox.take()).filter(({ ssn }) => ssn === hired.ssn).map(({ does, code }) => `${does} ${code}`);
    };
    await receivedOn('2026-12-26');
    expect(await receivedOn('2027-01-29')).toEqual(['enroll A11']);
    await askAndAttach(path);
    expect((await send(path)).body.state).toBe('awaiting-carrier');
    expect(await receivedOn('2027-01-30')).toEqual(['enroll A11']);
  });

  it('an ending that has been barred since does not go back', async () => {
    const path = await pathOf(paidLater);
    await north.ok('POST', `${path}/resolution`, { reason: 520, action: 612 });
    await askAndAttach(path);
    system.clock.setTo('2027-03-10T09:00');
    await runQuarter(admin, { [SOUTH]: [{ ...paidLater, payrollOffice: SOUTH }] }, '2027Q1');
    expect((await send(path)).body.detail).toMatch(/^Your answer would end the enrollment/);
    expect((await north.ok('GET', path)).state).toBe('disputed');
  });
});

it('withholds a document once a pseudo SSN becomes known, and takes no release beforehand', async () => {
  const path = await pathOf(protectedLater);
  const document = `${path}/documents/${(await attach(north, path, pdfOf(protectedLater.ssn))).body.id}`;
  const own = `${path}/documents/${(await attach(alder, path, pdfOf('Our letter'))).body.id}`;
  expect([(await alder.get(document)).status, (await north.post(`${document}/release`)).status]).toEqual([200, 409]);
  await runQuarter(admin, { [NORTH]: [{ ...protectedLater, pseudoSsn: '900550002' }] }, '2027Q1');
  expect([(await alder.get(document)).status, (await alder.get(own)).status]).toEqual([404, 200]);
});
