// Walks the OpenAPI document. A new route fails here until it has a rule, and until it is said what it takes.
import { ROLES } from '@cler/access';
import { PEOPLE, playBusyQuarter } from '@test/busy-quarter';
import { Client } from '@test/client';
import { ALDER, BIRCH, NORTH, send, WEST } from '@test/files';
import { x12Of } from '@test/own-formats';
import { System } from '@test/system';

const OPEN_TO_ANYONE = /^\/(health|sign-in(\/.*)?)$/;
const STAFF_ONLY =
  /^\/(accounts|audit|mail|metrics|reconciliations|quarters\/\{quarter\}\/reconciliations|discrepancies\/assignments)/;
const WHOLE_OFFICE =
  /^\w+ \/(transmissions(?!.*lines)|entry-batches|blank-roster|action-uploads|personnel-actions|grants|submitters\/\{id\}\/)/;
const COUNTS = /^\/(quarters\/\{quarter\}\/|discrepancies(?!\/\{id\})|forms$)/;

let system: System, ids: Record<string, number>, routes: Route[], owners: Client[];

interface Route {
  method: string;
  path: string;
  roles: string[];
  readOnlyMayCall: boolean;
  appliesPoiLimit: boolean;
}

/** The start of each path with parameters, filled in. Those marked `theirs` name something of North's or Alder's. */
const examples = (): [start: string, filled: string, theirs?: 'theirs'][] => [
  ['/transmissions/{id}/lines/{line}', `/transmissions/${ids.transmission}/lines/4`, 'theirs'],
  ['/transmissions/{id}/999', `/transmissions/${ids.x12}/999`, 'theirs'],
  ['/transmissions/{id}', `/transmissions/${ids.transmission}`, 'theirs'],
  ['/enrollees/{transmission}/{line}', `/enrollees/${ids.transmission}/2`, 'theirs'],
  ['/discrepancies/{id}/documents/{document}', `/discrepancies/${ids.discrepancy}/documents/${ids.document}`, 'theirs'],
  ['/discrepancies/{id}', `/discrepancies/${ids.discrepancy}`, 'theirs'],
  ['/family-reviews/{id}/documents/{document}', `/family-reviews/${ids.review}/documents/${ids.proof}`, 'theirs'],
  ['/family-reviews/{id}', `/family-reviews/${ids.review}`, 'theirs'],
  ['/forms/{id}', `/forms/${ids.form}`, 'theirs'],
  ['/corrective-files/{id}', `/corrective-files/${ids.correctiveFile}`, 'theirs'],
  ['/entry-batches/{id}/records/{record}', `/entry-batches/${ids.batch}/records/${ids.entry}`, 'theirs'],
  ['/entry-batches/{id}', `/entry-batches/${ids.batch}`, 'theirs'],
  ['/action-uploads/{id}', `/action-uploads/${ids.actionUpload}`, 'theirs'],
  ['/personnel-actions/{id}', `/personnel-actions/${ids.action}`, 'theirs'],
  ['/group-previews/{id}', `/group-previews/${ids.preview}`, 'theirs'],
  ['/report-requests/{id}', `/report-requests/${ids.report}`, 'theirs'],
  ['/submitters/{id}/contacts/{contact}', `/submitters/${NORTH}/contacts/${ids.contact}`, 'theirs'],
  ['/submitters/{id}/contacts', `/submitters/${NORTH}/contacts`, 'theirs'],
  ['/submitters/{id}/format', `/submitters/${NORTH}/format`, 'theirs'],
  ['/submitters/{id}/pay-calendar', `/submitters/${NORTH}/pay-calendar`, 'theirs'],
  ['/submitters/{id}/pay-periods/{end}', `/submitters/${NORTH}/pay-periods/2026-11-14`, 'theirs'],
  ['/balances/{id}', `/balances/${ids.balance}`, 'theirs'],
  ['/debts/{id}/events/{event}', `/debts/${ids.debt}/events/${ids.debtEvent}`, 'theirs'],
  ['/debts/{id}', `/debts/${ids.debt}`, 'theirs'],
  ['/tokens/{id}', '/tokens/2', 'theirs'],
  ['/accounts/{id}', `/accounts/${ids.account}`, 'theirs'],
  ['/reconciliations/{id}', `/reconciliations/${ids.run}`, 'theirs'],
  ['/grants/{grantee}/{subject}', `/grants/${WEST}/${NORTH}`],
  ['/submitters/{id}', `/submitters/${NORTH}`],
  ['/quarters/{quarter}', '/quarters/2026Q4'],
  ['/reports/{name}', '/reports/office-discrepancies'],
  ['/rates/{year}', '/rates/2030'],
  ['/successors/{year}/{oldCode}/{newCode}', '/successors/2030/A11/A12'],
  ['/codes/{code}', '/codes/650'],
];

/** Enough for any route's validation, so that it is the rule that answers. */
const body = () => ({
  ...{
    ids: [ids.discrepancy, ids.answered],
    reason: 501,
    action: 601,
    response: 701,
    note: 'A note',
    verdict: 'dismissed',
    move: 'note',
    keep: true,
    decision: 'explained',
    sendsFrom: null,
    event: 'separated',
    date: '2026-12-01',
    amount: 1,
    deduction: 1,
  },
  ...{
    kind: 'sf2809',
    content: { kind: 'sf2809' },
    fields: {},
    layout: null,
    email: 'someone@example.org',
    ssn: PEOPLE.matched.ssn,
  },
});

function exampleOf({ path }: Route) {
  const [start, filled, theirs] = examples().find(([candidate]) => path.startsWith(candidate)) ?? ['', ''];
  const address = filled + path.slice(start.length);
  if (address.includes('{')) throw new Error(`Add an example for ${path}`);
  return { address, theirs };
}

function call({ url, token }: Client, route: Route) {
  const isOutsidePrefix = route.path === '/health' || route.path === '/metrics';
  const query = route.path.endsWith('payoff') ? '?billDate=2027-01-01' : '';
  const path = `${isOutsidePrefix ? '/../..' : ''}${exampleOf(route).address}${query}`;
  return new Client(url, token).request(route.method, path, route.method === 'GET' ? undefined : body());
}

async function faultsOver(among: Route[], check: (route: Route) => Promise<unknown>) {
  const faults = [];
  for (const route of among) {
    const fault = await check(route);
    if (fault) faults.push(`${route.method} ${route.path}: ${fault}`);
  }
  return faults;
}

const unless = (allowed: number[], { status }) => !allowed.includes(status) && `answered ${status}`;
const guarded = () => routes.filter(({ path }) => !OPEN_TO_ANYONE.test(path));

beforeAll(async () => {
  system = await System.start();
  const played = await playBusyQuarter(system);
  [ids, owners] = [played.ids, [played.north, played.alder, played.admin]];
  ids.x12 = (await send(played.alder, x12Of(ALDER, [], { usage: 'T' }))).id;
  const { paths } = await new Client(system.url).ok('GET', '/openapi.json');
  routes = Object.entries<any>(paths).flatMap(([path, operations]) =>
    Object.entries<any>(operations).map(([method, operation]) => ({
      method: method.toUpperCase(),
      path: path.replace('/api/v1', ''),
      roles: operation['x-roles'] ?? [],
      readOnlyMayCall: method === 'get' || operation['x-read-only'] === true,
      appliesPoiLimit: operation['x-poi-limited'] === true,
    })),
  );
});
afterAll(() => system.stop());

it('has a rule on every route', async () => {
  expect(routes.length).toBeGreaterThan(100);
  const faults = await faultsOver(routes, async ({ path, roles }) => {
    if (roles.length === 0) return 'has no rule';
    if (roles.includes('anyone') !== OPEN_TO_ANYONE.test(path)) return `is open to ${roles}`;
    return (
      STAFF_ONLY.test(path) && roles.some((role) => role === 'payroll' || role === 'carrier') && `is open to ${roles}`
    );
  });
  expect(faults).toEqual([]);
});

it('answers nobody with 401', async () => {
  expect(
    await faultsOver(guarded(), async (route) => unless([401], await call(new Client(system.url), route))),
  ).toEqual([]);
});

it.each(ROLES)('turns %s away from the routes of other roles, and a read-only one from every change', async (role) => {
  const org = { payroll: NORTH, carrier: ALDER }[role] ?? null;
  const [full, readOnly] = [await system.as(role, org), await system.as(role, org, { readOnly: true })];
  const faults = await faultsOver(guarded(), async (route) => {
    if (!route.roles.includes(role)) return unless([route.method === 'GET' ? 404 : 403], await call(full, route));
    return !route.readOnlyMayCall && unless([403], await call(readOnly, route));
  });
  expect(faults).toEqual([]);
});

it('shows each example to one of its owners, so that a refusal of it means something', async () => {
  const theirs = guarded().filter(
    (route) => route.method === 'GET' && exampleOf(route).theirs && !/lines.*payoff/.test(route.path),
  );
  const faults = await faultsOver(theirs, async (route) => {
    const statuses = await Promise.all(owners.map(async (owner) => (await call(owner, route)).status));
    return !statuses.includes(200) && `answered ${statuses}`;
  });
  expect(faults).toEqual([]);
});

it('turns someone who is limited to POIs away from every route of the whole office', async () => {
  const limited = await system.as('payroll', NORTH, { pois: ['1001'] });
  const faults = await faultsOver(guarded(), async (route) => {
    if (WHOLE_OFFICE.test(`${route.method} ${route.path}`))
      return unless([route.method === 'GET' ? 404 : 403], await call(limited, route));
    return route.roles.includes('payroll') && !route.appliesPoiLimit && 'is neither open to them nor listed here';
  });
  expect(faults).toEqual([]);
});

it('counts nothing for a personnel office that has nobody', async () => {
  const limited = await system.as('payroll', NORTH, { pois: ['1002'] });
  const reports = (await limited.ok('GET', '/reports')).map(({ name }) => `/reports/${name}?quarter=2026Q4`);
  const ofQuarter = guarded()
    .filter(({ method, path, roles }) => method === 'GET' && roles.includes('payroll') && COUNTS.test(path))
    .map((route) => `${exampleOf(route).address}?quarter=2026Q4`);
  const figuresIn = (value: unknown) =>
    typeof value === 'number'
      ? [value]
      : typeof value === 'object'
        ? Object.values(value ?? {}).flatMap(figuresIn)
        : [];
  const counted = [];
  for (const path of [...ofQuarter, ...reports]) {
    const body = await limited.ok('GET', path);
    if (figuresIn(reports.includes(path) ? [body.rows, body.totals?.cells] : body).some(Boolean)) counted.push(path);
  }
  expect(ofQuarter.length).toBeGreaterThan(5);
  expect(counted).toEqual([]);
});

it.each([
  ['payroll office', 'payroll', WEST, null],
  ['carrier', 'carrier', BIRCH, null],
  ['personnel office', 'payroll', NORTH, ['1002']],
] as const)("lets a neighboring %s neither see nor change the others' data", async (_, role, org, pois) => {
  const neighbor = await system.as(role, org, { pois });
  const state = () =>
    Promise.all(['/discrepancies', '/forms', `/submitters/${NORTH}`].map((path) => owners[0].ok('GET', path)));
  const before = await state();
  const traceIn = (text: string) =>
    Object.values(PEOPLE).find(({ lastName, ssn }) => text.includes(lastName) || text.includes(`•${ssn.slice(5)}`)) &&
    'showed an enrollee';

  const faults = await faultsOver(guarded(), async (route) => {
    const answer = await call(neighbor, route);
    if (answer.status >= 500) return `answered ${answer.status}`;
    return exampleOf(route).theirs ? unless([403, 404], answer) : traceIn(answer.bytes.toString());
  });
  for (const { name } of await neighbor.ok('GET', '/reports')) {
    if (traceIn(await neighbor.ok('GET', `/reports/${name}?quarter=2026Q4&format=csv`)))
      faults.push(`report ${name} showed an enrollee`);
  }
  expect(faults).toEqual([]);
  expect(await state()).toEqual(before);
});

it('sends security headers, and lets no answer be cached', async () => {
  const { headers } = await owners[0].get('/discrepancies');
  expect(Object.fromEntries(headers)).toMatchObject({
    'content-security-policy': expect.stringMatching(/^default-src 'self';(?!.*unsafe)/),
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-store',
  });
});

it('refuses a JSON body or a page past its limit', async () => {
  expect((await owners[0].post('/enrollees/search', { name: 'x'.repeat(5 << 20) })).status).toBe(413);
  expect((await owners[0].get('/discrepancies?pageSize=501')).body.problems).toMatchObject([{ where: 'pageSize' }]);
});
