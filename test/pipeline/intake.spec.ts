import { mkdir, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { outOfBalance } from '@cler/samples';
import { HubService } from '@cler/transmissions';
import { Client } from '@test/client';
import { eventually } from '@test/eventually';
import {
  ALDER,
  BIRCH,
  enrollee,
  fileOf,
  importReference,
  processed,
  NORTH,
  reconcile,
  rowsOf,
  send,
  SOUTH,
  WEST,
} from '@test/files';
import { storedRecords } from '@test/stored-records';
import { System } from '@test/system';

let system: System, admin: Client, north: Client, hub: string;

beforeAll(async () => {
  system = await System.start({ CLER_MAX_UPLOAD_MIB: '2' });
  hub = join(system.folder, 'hub');
  await system.restart({ CLER_HUB: hub });
  await importReference(system);
  [admin, north] = [await system.as('admin'), await system.as('payroll', NORTH)];
});
afterAll(() => system.stop());

const people = (from: number, count: number, changes = {}) =>
  Array.from({ length: count }, (_, index) => enrollee(from + index, changes));
const receipts = async () => (await system.mail()).filter(({ notice }) => notice === 'receipt');
const inForce = async (submitter: string) =>
  (await admin.ok('GET', `/transmissions?submitter=${submitter}&status=accepted`)).items.map(({ id }) => id);

describe('an office', () => {
  const first = fileOf(NORTH, [enrollee(1), enrollee(2, { lastName: '' }), enrollee(3, { amount: 1 })]);
  let accepted;

  it('gets 202, and then a receipt that says how many records were left out and where to get them', async () => {
    const { status, body } = await north.post('/transmissions?name=first.txt', first);
    expect([status, body.status]).toEqual([202, 'received']);
    accepted = await processed(north, body.id);
    expect(accepted).toMatchObject({
      status: 'accepted',
      codes: [],
      records: 3,
      inError: 1,
      leftOut: 1,
      warnings: 1,
      name: 'first.txt',
    });

    const [receipt, ...others] = await receipts();
    expect([receipt.to, others]).toEqual(['north@example.org', []]);
    expect(receipt.text).toContain('1 record was rejected, and will be left out');
    expect(receipt.text).toContain(`${system.url}/transmissions/${body.id}`);
    expect(receipt.source).not.toContain(enrollee(2).firstName);
  });

  it('downloads its records in error with line and reason, and no whole SSN', async () => {
    const rows = rowsOf(await north.ok('GET', `/transmissions/${accepted.id}/errors.csv`));
    expect(rows).toMatchObject([
      {
        line: '3',
        left_out: 'yes',
        codes: '107',
        reason: expect.stringContaining('last name'),
        ssn: `•••••${enrollee(2).ssn.slice(5)}`,
      },
      { line: '4', left_out: 'no', codes: '202' },
    ]);
  });

  it('gets the same transmission back for the same bytes, with no second receipt', async () => {
    const { status, body } = await north.post('/transmissions?name=again.txt', first);
    expect([status, body]).toEqual([200, { id: accepted.id, status: 'accepted' }]);
    expect(await receipts()).toEqual([]);
  });

  it('cannot send a second initial file', async () => {
    expect(await send(north, fileOf(NORTH, people(4, 1)))).toMatchObject({ status: 'rejected', codes: [308] });
    await receipts();
  });

  it('leaves the earlier file in force when its replacement is out of balance', async () => {
    expect((await send(north, outOfBalance(fileOf(NORTH, people(4, 2), { processingCode: 'R' })))).codes).toEqual([
      302,
    ]);
    expect(await inForce(NORTH)).toEqual([accepted.id]);
    expect(await storedRecords(system.app)).toHaveLength(3);
    expect((await receipts())[0].text).toMatch(/Code 302\. .*counts 3 records, but the file holds 2/s);
  });

  it('has its files processed in the order received, however fast they come', async () => {
    const ids = [];
    for (const [processingCode, records] of [
      ['R', people(10, 4000)],
      ['A', people(5, 1)],
      ['R', people(6, 1)],
      ['A', people(7, 1)],
    ] as const) {
      ids.push((await north.ok('POST', '/transmissions', fileOf(NORTH, records, { processingCode }))).id);
    }
    await processed(north, ids[3]);
    expect(await inForce(NORTH)).toEqual([ids[3], ids[2]]);
    expect(await storedRecords(system.app)).toHaveLength(2);
  });

  it('loads an additional file once when it is sent twice at the same moment', async () => {
    const bytes = fileOf(NORTH, people(8, 1), { processingCode: 'A' });
    const [one, two] = await Promise.all([
      north.ok('POST', '/transmissions', bytes),
      north.ok('POST', '/transmissions', bytes),
    ]);
    expect(one.id).toBe(two.id);
    await processed(north, one.id);
  });

  it("cannot send another's file, and the other hears nothing of it", async () => {
    await receipts();
    const { id, codes } = await send(north, fileOf(SOUTH, people(9, 1)));
    expect(codes).toEqual([306]);
    expect((await receipts()).map(({ to }) => to)).toEqual(['north@example.org']);
    expect((await (await system.as('payroll', SOUTH)).get(`/transmissions/${id}`)).status).toBe(404);
  });

  it('checks a file without sending it', async () => {
    const before = [
      (await admin.ok('GET', '/transmissions')).total,
      await readdir(join(system.folder, 'files/transmissions')),
    ];
    const check = await north.ok(
      'POST',
      '/transmissions/checks',
      fileOf(NORTH, [enrollee(1, { ssn: '666120034' })], { processingCode: 'A' }),
    );
    expect(check).toMatchObject({
      status: 'accepted',
      inError: 1,
      problems: [{ line: 2, code: 109, field: { start: 10, length: 9 } }],
    });
    expect([
      (await admin.ok('GET', '/transmissions')).total,
      await readdir(join(system.folder, 'files/transmissions')),
    ]).toEqual(before);
  });
});

describe('an upload', () => {
  const additional = (n: number) => fileOf(SOUTH, [enrollee(n, { payrollOffice: SOUTH })], { processingCode: 'A' });

  it.each(['application/json', 'application/x-www-form-urlencoded', 'text/plain; charset=latin1'])(
    'may be a body of type %s',
    async (type) => {
      const { body } = await admin.request('POST', '/transmissions', additional(type.length), { 'content-type': type });
      expect(await processed(admin, body.id)).toMatchObject({ status: 'accepted', submitterId: SOUTH });
    },
  );

  it('may be a multipart field, whose name loses its folder and any SSN', async () => {
    const form = new FormData();
    form.set('comment', 'first');
    form.set('file', new Blob([gzipSync(additional(100))]), 'C:\\files\\fix 010-23-1227.txt.gz');
    const transmission = await processed(admin, (await admin.ok('POST', '/transmissions', form)).id);
    expect(transmission).toMatchObject({
      status: 'accepted',
      name: 'fix •••••1227.txt.gz',
      detected: expect.stringContaining('gzip'),
    });
  });

  it('is refused where the form has no file', async () => {
    const form = new FormData();
    form.set('other', new Blob(['x']), 'x.txt');
    expect(await admin.post('/transmissions', form)).toMatchObject({
      status: 400,
      body: { detail: expect.stringContaining('"file"') },
    });
  });

  it.each([
    ['nothing', ''],
    ['a PDF', '%PDF-1.7\n%\xe2\xe3\n'],
    ['NULs', '\0'.repeat(5000)],
    ['a broken gzip', gzipSync(additional(1)).subarray(0, 20)],
    ['a table that is no roster', 'ssn,last name\n"'],
  ])('of %s reaches a final status', async (_, content) => {
    expect(await send(north, content)).toMatchObject({ status: 'rejected', codes: [309] });
  });

  it('with a NUL and a backslash in its header and names reaches a final status', async () => {
    const file = fileOf(SOUTH, [enrollee(200, { lastName: 'O\\N~X', payrollOffice: SOUTH })], {
      processingCode: 'A',
    }).toString();
    expect((await send(admin, file.replace('~', '\0'))).status).toBe('accepted');
    expect((await send(admin, file.replaceAll(`P${SOUTH}`, 'P0\x000\\0002'))).codes).toContain(306);
  });

  it('past the limit is refused, with or without a declared length', async () => {
    expect((await north.post('/transmissions', Buffer.alloc(3 << 20))).status).toBe(413);
    const status = await new Promise((resolve) => {
      const chunked = request(`${system.url}/api/v1/transmissions`, {
        method: 'POST',
        headers: { authorization: `Bearer ${north.token}` },
      });
      chunked.on('response', (response) => resolve(response.resume().statusCode)).on('error', () => undefined);
      chunked.write(Buffer.alloc((2 << 20) + 1));
    });
    expect(status).toBe(413);
  });

  it('may be a roster, whose dropped zeros are restored', async () => {
    const roster =
      'Payroll Office,SSN,Last Name,First Name,Enrollment Code,Amount\n2000002,10231227,Muñoz,Ana,A11,$400.00\n';
    const transmission = await send(await system.as('payroll', SOUTH), roster, 'name=roster.csv&processingCode=A');
    expect(transmission).toMatchObject({
      status: 'accepted',
      records: 1,
      inError: 0,
      roster: { notices: expect.arrayContaining([expect.anything()]) },
    });
    const { items } = await admin.ok('POST', '/enrollees/search', { ssn: '010-23-1227' });
    expect(items).toMatchObject([{ fields: { lastName: 'Muñoz', payrollOffice: SOUTH, amount: 40_000 } }]);
  });
});

describe('thresholds', () => {
  const oneInTenBad = fileOf(WEST, [
    ...people(1, 9, { payrollOffice: WEST }),
    enrollee(10, { payrollOffice: WEST, lastName: '' }),
  ]);
  const check = async () => (await admin.ok('POST', '/transmissions/checks', oneInTenBad)).codes;

  it('reject a file that passes them, and tell its sender', async () => {
    await receipts();
    expect(await send(admin, oneInTenBad)).toMatchObject({ status: 'rejected', codes: [303] });
    expect(await receipts()).toMatchObject([
      { to: 'west@example.org', text: expect.stringMatching(/Code 303\. .*5%/s) },
    ]);
  });

  it('change while the service runs, for a side and for a submitter', async () => {
    expect(await check()).toEqual([303]);
    await admin.ok('PATCH', '/policy', { payrollThreshold: '10%' });
    expect(await check()).toEqual([]);
    await admin.ok('PATCH', `/submitters/${WEST}`, { threshold: '0' });
    expect(await check()).toEqual([303]);
  });
});

describe("a submitter's own layout", () => {
  it('goes on reading the file that was sent in it after it is taken away', async () => {
    const fields = {
      payrollOffice: { start: 2, length: 8 },
      lastName: { start: 10, length: 10 },
      firstName: { start: 20, length: 10 },
      ssn: { start: 30, length: 9 },
      enrollmentCode: { start: 39, length: 3 },
    };
    await admin.ok('PATCH', `/submitters/${BIRCH}`, { layout: { length: 41, fields } });
    const [header, , footer] = fileOf(BIRCH, people(1, 1)).toString().split('\n');
    const { id } = await send(admin, [header, `D${NORTH}OWNLAYOUT AVERY     455210087B71`, footer].join('\n'));
    await admin.ok('PATCH', `/submitters/${BIRCH}`, { layout: null });
    await reconcile(admin);
    const { items } = await admin.ok('GET', `/discrepancies?transmission=${id}`);
    expect(items).toMatchObject([{ name: 'OWNLAYOUT, AVERY', codes: [160], ssn: '•••••0087' }]);
  });
});

describe('the hub', () => {
  it('takes in a file that has finished arriving, and leaves the rest', async () => {
    const inbox = join(hub, ALDER, 'inbox');
    await mkdir(inbox, { recursive: true });
    const whole = fileOf(ALDER, people(1, 2));
    await writeFile(join(inbox, 'a.txt'), whole);
    await writeFile(join(inbox, 'b.txt.part'), whole);
    await symlink(join(system.folder, 'reference/offices.csv'), join(inbox, 'c.txt'));
    await writeFile(join(inbox, 'd.txt'), whole.subarray(0, 100));
    await eventually(async () => {
      const { items } = await admin.ok('GET', `/transmissions?submitter=${ALDER}`);
      expect(items).toMatchObject([{ name: 'a.txt', channel: 'hub', status: 'accepted', records: 2 }]);
      expect(await readdir(inbox)).toEqual(['b.txt.part', 'c.txt', 'd.txt']);
    });
  });

  it('dates a file by when it came, and holds the cut-off until it is taken in', async () => {
    const inbox = join(hub, BIRCH, 'inbox');
    await mkdir(inbox, { recursive: true });
    await writeFile(join(inbox, 'a.txt'), fileOf(BIRCH, [], { processingCode: 'R' }));
    await rm(join(hub, ALDER, 'inbox/d.txt'));
    const cutOff = new Date(system.clock.now().getTime() + 500);
    expect(await system.get(HubService).collectAllFrom(cutOff)).toBe(false);
    await eventually(async () => expect(await system.get(HubService).collectAllFrom(cutOff)).toBe(true));
    await eventually(async () => {
      const [latest] = (await admin.ok('GET', `/transmissions?submitter=${BIRCH}`)).items;
      expect([latest.channel, latest.receivedAt < cutOff.toISOString()]).toEqual(['hub', true]);
    });
  });
});

describe('the cut-off', () => {
  const late = (n: number) => fileOf(NORTH, people(n, 1), { processingCode: 'A' });

  it('includes its whole day in the configured time zone', async () => {
    system.clock.setTo('2026-12-25T04:59:00Z');
    expect((await send(north, late(300))).status).toBe('accepted');
    system.clock.setTo('2026-12-25T05:00:00Z');
    expect((await send(north, late(301))).codes).toEqual([307]);
  });

  it('can be moved by an administrator, with the steps kept in order', async () => {
    expect(await admin.patch('/quarters/2026Q4', { dates: { D: '2026-12-30' } })).toMatchObject({
      status: 400,
      body: { problems: [{ where: 'E' }] },
    });
    await admin.ok('PATCH', '/quarters/2026Q4', { dates: { D: '2026-12-26' } });
    expect((await send(north, late(301))).status).toBe('accepted');
  });

  it('has no file for a quarter that has not begun', async () => {
    expect((await send(north, fileOf(NORTH, people(1, 1), { quarter: '2027Q1' }))).codes).toEqual([308]);
  });
});

it('answers 401 as a problem without a valid token', async () => {
  const answer = await new Client(system.url, 'wrong').get('/transmissions/1');
  expect([answer.status, answer.headers.get('content-type')]).toEqual([401, 'application/problem+json; charset=utf-8']);
});
