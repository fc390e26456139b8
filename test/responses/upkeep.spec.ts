import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client } from '@test/client';
import { ALDER, BIRCH, enrollee, fileOf, importReference, processed, NORTH, SOUTH } from '@test/files';
import { System } from '@test/system';

let system: System, admin: Client, north: Client;

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  [admin, north] = [await system.as('admin'), await system.as('payroll', NORTH)];
});
afterAll(() => system.stop());

describe('online entry', () => {
  const person = enrollee(1);
  let path: string, entry;

  it("shows the file's edits as a record is typed", async () => {
    path = `/entry-batches/${(await north.ok('POST', '/entry-batches')).id}`;
    const { faults } = await north.ok('POST', `${path}/checks`, {
      fields: { ...person, ssn: '666-12-0034', effectiveDate: '2026-02-30' },
    });
    expect(faults).toMatchObject([
      { code: 109, field: 'ssn' },
      { code: 204, field: 'effectiveDate' },
    ]);
  });

  it('keeps a faulty record in a draft, but does not release it', async () => {
    entry = await north.ok('POST', `${path}/records`, { ...person, lastName: '' });
    expect(entry).toMatchObject({ fields: { ssn: `•••••${person.ssn.slice(5)}` }, faults: [{ code: 107 }] });
    expect((await north.post(`${path}/release`)).body.problems).toMatchObject([{ where: 'record 1' }]);
    expect((await (await system.as('payroll', SOUTH)).get(`${path}/records`)).status).toBe(404);
  });

  it('becomes an additional transmission, with the SSN that was behind the mask', async () => {
    await north.ok('PUT', `${path}/records/${entry.id}`, { ...entry.fields, lastName: 'Line\nBreak' });
    const { transmissionId } = await north.ok('POST', `${path}/release`);
    expect(await processed(north, transmissionId)).toMatchObject({
      status: 'accepted',
      processingCode: 'A',
      channel: 'online-entry',
      records: 1,
      inError: 0,
    });
    expect((await north.ok('POST', '/enrollees/search', { ssn: person.ssn })).items).toMatchObject([
      { fields: { lastName: 'Line Break' } },
    ]);
    expect((await north.post(`${path}/records`, person)).status).toBe(409);
  });
});

describe('contacts', () => {
  const emails = async () => (await admin.ok('GET', `/submitters/${NORTH}`)).contacts.map(({ email }) => email).sort();

  it('are edited by their own party alone, which must leave someone to get its mail', async () => {
    const [only] = (await north.ok('GET', `/submitters/${NORTH}`)).contacts;
    expect((await north.delete(`/submitters/${NORTH}/contacts/${only.id}`)).status).toBe(409);
    expect((await north.post(`/submitters/${SOUTH}/contacts`, { email: 'x@example.org' })).status).toBe(403);
    expect(
      (await north.post(`/submitters/${NORTH}/contacts`, { email: 'a@example.org\r\nBcc: b@example.org' })).status,
    ).toBe(400);
    await north.ok('POST', `/submitters/${NORTH}/contacts`, { email: 'Desk@Example.org', phone: '555-0100' });
    expect(await emails()).toEqual(['desk@example.org', 'north@example.org']);
    expect((await admin.ok('GET', '/audit?action=contact.add')).items).toMatchObject([{ org: NORTH }]);
  });

  it('survive an import, which replaces only what it put there', async () => {
    await importFiles({
      'offices.csv': `id,name,pay_cycle,email\n${NORTH},Northern Office,biweekly,new@example.org\n`,
    });
    expect(await emails()).toEqual(['desk@example.org', 'new@example.org']);
    expect(await admin.ok('GET', `/submitters/${NORTH}`)).toMatchObject({
      name: 'Northern Office',
      threshold: '100%',
      pois: ['1001'],
    });
  });
});

describe('reference data', () => {
  it('is not half imported when a plan code would have two carriers', async () => {
    const files = {
      'offices.csv': 'id,name,pay_cycle,email\n04000004,East Office,monthly,east@example.org\n',
      'carriers.csv': 'id,name,email,plan_codes\nCEDAR01,Cedar,cedar@example.org,A1\n',
    };
    await expect(importFiles(files)).rejects.toMatchObject({
      problems: [{ message: `A1 would belong to ${ALDER} and CEDAR01.` }],
    });
    expect((await admin.ok('GET', '/submitters')).total).toBe(5);
  });

  it('validates by new rates as soon as they are loaded', async () => {
    const check = async () =>
      (await admin.ok('POST', '/transmissions/checks', fileOf(SOUTH, [enrollee(1, { payrollOffice: SOUTH })])))
        .warnings;
    expect(await check()).toBe(0);
    await admin.ok(
      'PUT',
      '/rates/2026?name=rates.csv',
      'Plan Code,Enrollment Code,Rate Type,Biweekly/Monthly,Employee Pays,Government Pays\nA1,1,NP Active,Biweekly,151,250\n',
    );
    expect(await check()).toBe(1);
  });

  it('takes new submitters and a rates file from an administrator', async () => {
    expect(
      (await admin.post('/submitters', { id: 'CEDAR001', side: 'carrier', name: 'Cedar' })).body.problems,
    ).toMatchObject([{ where: 'id' }]);
    expect((await admin.post('/submitters', { id: BIRCH, side: 'carrier', name: 'Birch' })).status).toBe(409);
    await admin.ok('POST', '/submitters', { id: 'cedar01', side: 'carrier', name: 'Cedar', planCodes: ['9c'] });
    const rates =
      'Plan Code,Enrollment Code,Rate Type,Biweekly/Monthly,Employee Pays,Government Pays\n9C,A,NP Active,Monthly,100.10,200\n';
    await admin.ok('PUT', '/rates/2028?name=rates.csv', rates);
    expect((await north.ok('GET', '/plans?year=2028')).items).toMatchObject([
      { code: '9CA', carrierId: 'CEDAR01', annualPremium: 360_120 },
    ]);
  });
});

let imports = 0;
async function importFiles(files: Record<string, string>) {
  const dir = join(system.folder, `import-${++imports}`);
  await mkdir(dir);
  for (const [name, text] of Object.entries(files)) await writeFile(join(dir, name), text);
  await importReference(system, dir);
}
