import type { Client } from '@test/client';
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  findings,
  importReference,
  NORTH,
  runQuarter,
  SOUTH,
  WEST,
} from '@test/files';
import { System } from '@test/system';

const PSEUDO = '900550001';
const matched = enrollee(1, { lastName: "D'ANGELO", firstName: 'JOSÉ', payrollId: 'CSA1234567' });
const namesSouth = enrollee(2);
const coveredByBirch = enrollee(3);
const hidden = enrollee(4, { pseudoSsn: PSEUDO, use1: `was ${enrollee(4).ssn}` });
const paidTwice = enrollee(5);
const southsOwn = enrollee(6, { payrollOffice: SOUTH, enrollmentCode: 'B71', lastName: 'DANGERFIELD' });
const wholeName = enrollee(7, { lastName: 'DE LA CRUZ', firstName: 'ROBIN' });
const hiddenByCarrier = enrollee(8, { lastName: 'VEILED', payrollId: 'P8' });

let system: System;
const as: Record<string, Client> = {};

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  as.admin = await system.as('admin');
  as.opm = await system.as('opm');
  for (const office of [NORTH, SOUTH, WEST]) as[office] = await system.as('payroll', office);
  for (const carrier of [ALDER, BIRCH]) as[carrier] = await system.as('carrier', carrier);
  await runQuarter(as.admin, {
    [NORTH]: [
      matched,
      namesSouth,
      coveredByBirch,
      hidden,
      paidTwice,
      { ...wholeName, lastName: 'DE LA CRUZ, ROBIN', firstName: '' },
      hiddenByCarrier,
    ],
    [SOUTH]: [{ ...paidTwice, payrollOffice: SOUTH }, southsOwn],
    [ALDER]: [
      matched,
      { ...namesSouth, payrollOffice: SOUTH },
      { ...hidden, ssn: '', use1: '', enrollmentCode: 'A12' },
      paidTwice,
      wholeName,
      { ...hiddenByCarrier, ssn: '', pseudoSsn: '900550002' },
    ],
    [BIRCH]: [{ ...coveredByBirch, enrollmentCode: 'B71' }, southsOwn],
  });
});
afterAll(() => system.stop());

const search = async (who: string, query: object) => (await as[who].ok('POST', '/enrollees/search', query)).items;
const placesIn = (rows) => rows.map(({ submitter, line }) => `${submitter}:${line}`).sort();

describe('findings', () => {
  it.each([
    [
      'opm',
      ['01000001:3', '01000001:4', '01000001:5', '01000001:6', '02000002:2', 'ALDER01:3', 'ALDER01:4', 'BIRCH01:2'],
    ],
    [NORTH, ['01000001:3', '01000001:4', '01000001:5', '01000001:6', 'ALDER01:3', 'ALDER01:4', 'BIRCH01:2']],
    [SOUTH, ['02000002:2', 'ALDER01:3']],
    [WEST, []],
    [ALDER, ['01000001:3', '01000001:4', '01000001:5', '01000001:6', '02000002:2', 'ALDER01:3', 'ALDER01:4']],
    [BIRCH, ['01000001:4', 'BIRCH01:2']],
  ])(
    'show %s its own records, those paired with them, and those that name it or carry its codes',
    async (who, places) => {
      expect(placesIn(await findings(as[who]))).toEqual(places);
    },
  );

  it('do not point to a record that the caller may not see', async () => {
    expect((await findings(as[SOUTH])).find(({ submitter }) => submitter === ALDER)).toMatchObject({
      codes: '161',
      other_file: '',
      other_line: '',
    });
  });
});

describe('a discrepancy', () => {
  it('shows an office that is merely named only the record that names it, and gives it no move', async () => {
    const [{ id }] = await discrepanciesOf(as[SOUTH], namesSouth);
    expect(await as[SOUTH].ok('GET', `/discrepancies/${id}`)).toMatchObject({
      payrollRecord: { submitterId: NORTH, codes: [161], fields: null, line: null },
      carrierRecord: { fields: { payrollOffice: SOUTH } },
      office: { contacts: [{ email: 'north@example.org' }] },
      agency: null,
      moves: [],
    });
    expect((await as[SOUTH].post(`/discrepancies/${id}/resolution`, { reason: 501, action: 601 })).status).toBe(403);
  });

  it('does not exist for a stranger', async () => {
    const [{ id }] = await discrepanciesOf(as[NORTH], namesSouth);
    expect((await as[WEST].get(`/discrepancies/${id}`)).status).toBe(404);
    expect((await as[WEST].post(`/discrepancies/${id}/resolution`, { reason: 501, action: 601 })).status).toBe(404);
    expect((await as[BIRCH].post(`/discrepancies/${id}/confirmation`, { response: 701 })).status).toBe(404);
  });

  it("tells of the enrollee's other records only who holds them, their codes and their state", async () => {
    const [{ id }] = await discrepanciesOf(as[SOUTH], paidTwice);
    const { records } = await as[SOUTH].ok('GET', `/discrepancies/${id}/records`);
    expect(records).toMatchObject([
      { submitterId: NORTH, codes: [166], state: 'open', fields: null, discrepancyId: null, transmissionId: null },
      { submitterId: SOUTH, codes: [166], discrepancyId: id, fields: { lastName: paidTwice.lastName } },
      { submitterId: ALDER, status: 'matched', fields: null },
    ]);
  });

  it('shows the last four digits of an SSN, and the rest on an audited request', async () => {
    const [{ id }] = await discrepanciesOf(as[NORTH], namesSouth);
    expect((await as[NORTH].get(`/discrepancies/${id}`)).bytes.toString()).not.toContain(namesSouth.ssn);
    expect((await as[NORTH].ok('GET', `/discrepancies/${id}?reveal=true`)).payrollRecord.fields.ssn).toBe(
      namesSouth.ssn,
    );
    expect((await as.admin.ok('GET', '/audit?action=discrepancy.reveal')).items).toMatchObject([
      { org: NORTH, subject: `discrepancy ${id}` },
    ]);
  });
});

describe('a pseudo SSN', () => {
  it('keeps the real one, and its last four digits, from the carrier everywhere', async () => {
    const [{ id }] = await discrepanciesOf(as[ALDER], hidden);
    const form = await as[NORTH].ok('POST', `/discrepancies/${id}/forms`, {
      kind: 'sf2809',
      effectiveDate: '2026-12-01',
    });
    await as[NORTH].ok('POST', `/forms/${form.id}/release`);
    await as[NORTH].ok('POST', `/discrepancies/${id}/resolution`, {
      reason: 521,
      action: 610,
      note: `Real SSN ${hidden.ssn}`,
    });
    const hits = await search(ALDER, { ssn: PSEUDO });
    const paths = [
      ...['/quarters/2026Q4/findings.csv', `/discrepancies/${id}`, `/forms/${form.id}`].flatMap((path) => [
        path,
        `${path}?reveal=true`,
      ]),
      ...['/discrepancies', `/discrepancies/${id}/records`],
      ...hits.map(({ transmissionId, line }) => `/enrollees/${transmissionId}/${line}?reveal=true`),
    ];
    expect(hits).toHaveLength(2);
    for (const answer of [hits, ...(await Promise.all(paths.map((path) => as[ALDER].ok('GET', path))))]) {
      expect(JSON.stringify(answer)).not.toMatch(new RegExp(`(•|${hidden.ssn.slice(0, 5)})${hidden.ssn.slice(5)}`));
    }
  });

  it('protects the real one when only the carrier gives it, in a pair that matched', async () => {
    const hits = await search(ALDER, { name: 'VEILED' });
    expect(hits).toMatchObject([{ status: 'matched' }, { status: 'matched' }]);
    const histories = hits.map(({ transmissionId, line }) =>
      as[ALDER].ok('GET', `/enrollees/${transmissionId}/${line}?reveal=true`),
    );
    const { ssn } = hiddenByCarrier;
    expect(JSON.stringify([hits, await Promise.all(histories)])).not.toMatch(
      new RegExp(`(•|${ssn.slice(0, 5)})${ssn.slice(5)}`),
    );
    expect(await search(ALDER, { ssn })).toEqual([]);
  });

  it('cannot be seen through by searching for real ones', async () => {
    expect(await search(ALDER, { ssn: hidden.ssn })).toEqual([]);
    expect(await search(NORTH, { ssn: hidden.ssn })).toHaveLength(1);
  });
});

describe('search', () => {
  const namesFound = async (who: string, query: object) =>
    (await search(who, query)).map(({ submitterId, fields }) => `${submitterId} ${fields.lastName}`).sort();
  const dangelo = [`${NORTH} D'ANGELO`, `${ALDER} D'ANGELO`];
  const cruz = [`${NORTH} DE LA CRUZ, ROBIN`, `${ALDER} DE LA CRUZ`];

  it.each([
    [{ name: 'dangelo' }, dangelo],
    [{ name: "D'Ang" }, dangelo],
    [{ name: "d'angelo, jose" }, dangelo],
    [{ name: 'Jose DAngelo' }, dangelo],
    [{ name: 'ngel', anyPart: true }, dangelo],
    [{ name: 'de la cruz, rob' }, cruz],
    [{ name: 'cruz robin', anyPart: true }, cruz],
    [{ ssn: matched.ssn }, dangelo],
    [{ payrollId: 'csa1234567' }, dangelo],
    [{ name: 'dangelo, x' }, []],
  ])('finds matched records by %j, within sight', async (query, found) =>
    expect(await namesFound(NORTH, query)).toEqual(found),
  );

  it('pages without losing or repeating a record', async () => {
    const pages = await Promise.all(
      [1, 2].map((page) => as.opm.ok('POST', '/enrollees/search', { name: 'dang', page, pageSize: 3 })),
    );
    expect(pages.map(({ items, more }) => [items.length, more])).toEqual([
      [3, true],
      [1, false],
    ]);
    expect(new Set(pages.flatMap(({ items }) => items.map(({ submitterId }) => submitterId))).size).toBe(4);
  });

  it('takes a wildcard for no name', async () => {
    expect((await as.opm.post('/enrollees/search', { name: '%%', anyPart: true })).status).toBe(400);
  });

  it("does not open a stranger's record by its place", async () => {
    const [{ transmissionId, line }] = await search('opm', { ssn: southsOwn.ssn });
    expect((await as[SOUTH].ok('GET', `/enrollees/${transmissionId}/${line}`)).records).toHaveLength(2);
    expect((await as[NORTH].get(`/enrollees/${transmissionId}/${line}`)).status).toBe(404);
  });
});

it("gives sight of another's data, and no voice, for as long as OPM grants it", async () => {
  await as.opm.ok('POST', '/grants', { grantee: WEST, subject: SOUTH, reason: 'Takes over its payroll' });
  expect(placesIn(await findings(as[WEST]))).toEqual(['02000002:2', 'ALDER01:3']);
  const { items, total } = await as[WEST].ok('GET', '/discrepancies');
  expect(total).toBe(2);
  expect((await as[WEST].post(`/discrepancies/${items[0].id}/resolution`, { reason: 501, action: 601 })).status).toBe(
    403,
  );
  await as.opm.ok('DELETE', `/grants/${WEST}/${SOUTH}`);
  expect(await findings(as[WEST])).toEqual([]);
});
