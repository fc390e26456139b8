import { AccountService, Caller, GrantService, TokenService } from '@cler/access';
import { sql } from '@cler/platform';
import { discrepancyFilter } from '@cler/reconciliation';
import { ReportProcessingService } from '@cler/reports';
import { FileStore } from '@cler/encryption';
import { execFile } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { diagnosed } from '../proposals/actions';
import { Client } from '../support/client';
import { eventually } from '../support/eventually';
import { ALDER, BIRCH, discrepanciesOf, NORTH, rowsOf, SOUTH, WEST } from '../support/files';
import { figures } from '../support/reports';
import { System } from '../support/system';
import { hired, shielded, stranger, tellStory, transferred, unpaid, upgraded } from './story';

let system: System;
let admin: Client, north: Client, south: Client, alder: Client, birch: Client;

beforeAll(async () => {
  system = await System.start({ CLER_NOW: '2026-03-10T07:00' });
  ({ admin, north, south, alder, birch } = await tellStory(system));
  await diagnosed(admin);
}, 120_000);
afterAll(() => system.stop());

const report = (client: Client, path: string) => client.ok('GET', `/reports/${path}`);
const namesFor = async (client: Client) => (await client.ok('GET', '/reports')).map(({ name }) => name);

async function lineOf(client: Client, path: string, { lastName }) {
  return (await report(client, path)).rows.find(({ cells }) => cells.name.startsWith(lastName))?.cells;
}

describe('figures', () => {
  it('compares the discrepancies found and reconciled with the quarter before', async () => {
    const columns = 'code found reconciled shareReconciled foundBefore reconciledBefore foundChange reconciledChange';
    expect(await figures(admin, 'discrepancy-summary?quarter=2026Q4', columns)).toEqual([
      ['160', 2, 0, 0, 1, 0, 1, 0],
      ['161', 1, 0, 0, 0, 0, 1, 0],
      ['163', 1, 0, 0, 1, 1, 0, -1],
      ['164', 2, 2, 1, 0, 0, 2, 2],
      ['Total', 6, 2, 0.3333, 2, 1, 4, 1],
    ]);
    expect(await figures(admin, 'discrepancy-summary?compare=2026Q1&code=160', 'found foundBefore')).toEqual([
      [2, 1],
      [2, 1],
    ]);
  });

  it('lists each discrepancy with how it was reconciled', async () => {
    expect(await lineOf(north, 'office-discrepancies', unpaid)).toMatchObject({
      ...{ office: NORTH, carrier: ALDER, payrollCode: null, carrierCode: 'A11', codes: '160' },
      ...{ state: 'awaiting-carrier', failCount: 4, atStake: 1_040_000 },
    });
    const settled = {
      state: 'resolved',
      reason: expect.stringMatching(/^521 /),
      action: expect.stringMatching(/^611 /),
      response: expect.stringMatching(/^701 /),
      officeNote: '=1+1 <faxed> & "signed"',
    };
    expect(await lineOf(north, 'office-reconciliation', upgraded)).toMatchObject({
      ...settled,
      answeredOn: '2026-12-21',
    });
    expect(await lineOf(alder, 'carrier-reconciliation', upgraded)).toMatchObject({
      ...settled,
      respondedOn: '2026-12-21',
    });
    expect((await report(alder, 'carrier-discrepancies')).totals.cells).toMatchObject({
      name: '5 discrepancies',
      atStake: 4_682_600,
    });
  });

  it('counts reasons, actions and responses', async () => {
    expect(await figures(admin, 'reason-summary', 'code discrepancies share unsettled atStake')).toEqual([
      ['502', 1, 0.1667, 0, 1_301_300],
      ['520', 1, 0.1667, 1, 1_040_000],
      ['521', 1, 0.1667, 0, 1_301_300],
      [null, 3, 0.5, 3, 1_950_650],
      ['Total', 6, 1, 4, 5_593_250],
    ]);
    expect(await figures(admin, `action-summary?office=${NORTH}`, 'code discrepancies')).toEqual([
      ['611', 1],
      ['612', 1],
      [null, 1],
      ['Total', 3],
    ]);
    expect(await figures(admin, 'response-summary', 'code discrepancies')).toEqual([
      ['701', 1],
      [null, 1],
      ['Total', 2],
    ]);
  });

  it('tracks the files, and names who has none accepted', async () => {
    const columns = 'office status receivedOn onTime codes records inForce amount discrepancies';
    expect(await figures(admin, 'office-transmissions', columns)).toEqual([
      [NORTH, 'accepted', '2026-12-19', 'yes', null, 5, 5, 240_100, 2],
      [SOUTH, 'accepted', '2026-12-21', 'no', null, 3, 3, 115_025, 2],
      [WEST, 'rejected', '2026-12-21', 'no', '303', 1, 0, 40_000, 0],
      ['Total', null, null, null, null, 9, 8, 395_125, 4],
    ]);
    expect(await figures(admin, 'carrier-transmissions?quarter=2026Q1', 'carrier status records')).toEqual([
      [ALDER, 'accepted', 1],
      [BIRCH, 'none sent', null],
      ['Total', null, 1],
    ]);
    expect(await figures(admin, 'non-submitters', 'submitter missing rejected latestCodes email')).toEqual([
      [WEST, 1, 1, '303', 'west@example.org'],
      ['Total', 1, 1, null, null],
    ]);
  });

  it('scores each office and carrier', async () => {
    const columns = 'timeliness errorRate errorRateBefore errorRateChange answeredOnTime persistent unpaid uncovered';
    expect(await figures(admin, 'office-scorecard', `office ${columns}`)).toEqual([
      [NORTH, 'on time', 0.4, 0.1667, 0.2333, 0.6667, 1, 1_040_000, 1_040_000],
      [SOUTH, 'late', 0.6667, 0, 0.6667, 0, 0, 910_650, 0],
      [WEST, 'missing', null, null, null, null, 0, 0, 0],
      ['Total', null, 0.5, 0.125, 0.375, 0.3333, 1, 1_950_650, 1_040_000],
    ]);
    expect(await figures(admin, 'carrier-scorecard', `carrier ${columns}`)).toEqual([
      [ALDER, 'on time', 0.8, 0.1667, 0.6333, 0.5, 1, 1_040_000, 1_040_000],
      [BIRCH, 'on time', 0.25, 0, 0.25, null, 0, 910_650, 0],
      ['Total', null, 0.5556, 0.125, 0.4306, 0.5, 1, 1_950_650, 1_040_000],
    ]);
  });

  it('follows enrollees from code to code, and from carrier to carrier', async () => {
    expect(await figures(admin, 'enrollment-changes', 'change fromCode toCode enrollees')).toEqual([
      ['Option or type changed', 'A11', 'A12', 1],
      ['Plan changed', 'A11', 'B71', 1],
      ['New enrollment', null, 'A11', 1],
      ['Enrollment ended', 'A11', null, 1],
      ['Total', null, null, 4],
    ]);
    expect(await figures(admin, 'carrier-gains-losses', 'fromCarrier fromCode toCarrier toCode enrollees')).toEqual([
      [ALDER, 'A11', BIRCH, 'B71', 1],
      [null, null, BIRCH, 'B71', 1],
      [null, null, null, null, 2],
    ]);
    expect(await figures(admin, 'carrier-enrollment', 'carrier before gained new lost ended after net')).toEqual([
      [ALDER, 6, 0, 0, 1, 0, 5, -1],
      [BIRCH, 2, 1, 1, 0, 0, 4, 2],
      ['Total', 8, 1, 1, 1, 0, 9, 1],
    ]);
    // In 2026Q1 North paid for no one, so all five of its enrollees are new. South sent no file, so its are left out.
    expect(await figures(admin, 'enrollment-changes?compare=2026Q1', 'change toCode enrollees')).toEqual([
      ['New enrollment', 'A11', 2],
      ['New enrollment', 'B71', 2],
      ['New enrollment', 'A12', 1],
      ['Total', null, 5],
    ]);
    expect(await figures(admin, 'enrollment-changes?enrollmentCode=b7', 'toCode enrollees')).toEqual([
      ['B71', 1],
      [null, 1],
    ]);
  });

  it('does not take a missing file for enrollees who came or left', async () => {
    const { rows, notes } = await report(admin, `carrier-gains-losses?quarter=2026Q3&carrier=${BIRCH}`);
    expect(rows).toEqual([]);
    expect(notes).toContainEqual(expect.stringContaining('Left out: 2 enrollees'));
  });

  it('counts a proposal as accepted only when reason and action both equal it', async () => {
    await system.database.run(sql`UPDATE discrepancy SET cause = NULL, proposed_reason = NULL, proposed_action = NULL`);
    const proposed = [
      [upgraded, 'new-hire', 521, 611],
      [unpaid, 'separated', 520, 610],
      [hired, 'new-hire', 520, 610],
      [transferred, 'unclear-separation', null, null],
    ] as const;
    for (const [who, cause, reason, action] of proposed) {
      const [{ id }] = await discrepanciesOf(admin, who);
      await system.database.run(sql`
        UPDATE discrepancy SET cause = ${cause}, proposed_reason = ${reason}, proposed_action = ${action} WHERE id = ${id}`);
    }
    expect(
      await figures(admin, 'proposals', 'discrepancies proposed accepted declined unanswered shareAccepted'),
    ).toEqual([
      [2, 2, 1, 0, 1, 0.5],
      [1, 1, 0, 1, 0, 0],
      [1, 0, 0, 0, 0, null],
      [2, 0, 0, 0, 0, null],
      [6, 3, 1, 1, 1, 0.3333],
    ]);
    // North sees the transferred enrollee's discrepancy, but its cause is South's to know.
    expect(await figures(north, 'proposals', 'cause discrepancies')).toContainEqual(['No cause found', 1]);
    const picked = async (client: Client, filter: string) => (await client.ok('GET', `/discrepancies?${filter}`)).total;
    expect(await picked(north, 'cause=separated')).toBe(1);
    expect(await picked(north, 'cause=unclear-separation')).toBe(0);
    for (const filter of ['cause=separated', 'proposal=made']) expect(await picked(alder, filter)).toBe(0);
  });

  it('leads from each count to as many discrepancies', async () => {
    let followed = 0;
    for (const client of [admin, north, alder]) {
      const summaries = (await namesFor(client)).filter((name) =>
        /(?<!family-|family-code-)summary|scorecard|proposals|transmissions/.test(name),
      );
      for (const name of summaries) {
        const { columns, rows, totals } = await report(client, name);
        for (const { cells, links } of [...rows, totals]) {
          for (const { key } of columns.filter(({ key, type }) => type === 'count' && links[key])) {
            const { total } = await client.ok('GET', `/discrepancies?${new URLSearchParams(links[key].filter)}`);
            expect([name, key, total]).toEqual([name, key, cells[key]]);
            followed++;
          }
        }
      }
    }
    expect(followed).toBeGreaterThan(100);
  }, 60_000);

  it.each([
    ['', 6],
    [`office=${SOUTH}`, 3],
    [`carrier=${BIRCH}`, 1],
    ['code=164', 2],
    ['agency=1e1', 1],
    ['poi=1001', 4],
    ['failCount=4', 1],
  ])('has summaries that agree with the listings under the filter "%s"', async (filter, count) => {
    const total = async (name: string) => (await report(admin, `${name}?${filter}`)).totals.cells;
    expect((await report(admin, `office-discrepancies?${filter}`)).rows).toHaveLength(count);
    expect((await total('discrepancy-summary')).found).toBe(count);
    for (const name of ['reason-summary', 'action-summary', 'proposals'])
      expect((await total(name)).discrepancies).toBe(count);
  });

  it('gives an empty report in every format for a quarter with no data', async () => {
    for (const name of await namesFor(admin)) {
      const path = `/reports/${name}?quarter=2025Q2`;
      expect(await admin.ok('GET', path)).toMatchObject({ name, rows: [], rowCount: 0, totals: null, chart: null });
      expect(rowsOf(await admin.ok('GET', `${path}&format=csv`))).toEqual([]);
      expect(await admin.ok('GET', `${path}&format=xlsx`)).toMatch(/^PK/);
      expect(await admin.ok('GET', `${path}&format=pdf`)).toMatch(/^%PDF[^]*%%EOF\s*$/);
    }
  }, 60_000);
});

describe('who sees what', () => {
  it("keeps each to its own side's reports, and the non-submitters to staff", async () => {
    expect((await namesFor(alder)).filter((name) => /^office|^non-|proposals/.test(name))).toEqual([]);
    expect((await north.get('/reports/non-submitters')).status).toBe(404);
    expect((await alder.post('/reports/office-discrepancies/requests')).status).toBe(404);
  });

  it('limits rows and totals to what the caller may see', async () => {
    expect(await figures(birch, 'reason-summary', 'discrepancies atStake')).toEqual([
      [1, 910_650],
      [1, 910_650],
    ]);
    expect(await figures(south, 'office-scorecard', 'office records')).toEqual([
      [SOUTH, 3],
      ['Total', 3],
    ]);
    for (const name of await namesFor(birch))
      expect(await report(birch, `${name}?carrier=${ALDER}`)).toMatchObject({ name, rows: [], totals: null });
    expect(await lineOf(north, 'office-discrepancies', stranger)).toBeUndefined();
    expect(await lineOf(north, 'office-discrepancies', transferred)).toMatchObject({
      carrierCode: 'A11',
      payrollCode: null,
      poi: null,
    });
  });

  it('tells who holds an enrollee that moved out of sight, but not under which code', async () => {
    expect((await figures(alder, 'carrier-gains-losses', 'fromCode toCarrier toCode enrollees'))[0]).toEqual([
      'A11',
      BIRCH,
      null,
      1,
    ]);
    expect(await figures(south, 'enrollment-changes', 'change fromCode toCode')).toEqual([
      ['Came from elsewhere', null, 'A11'],
      ['Total', null, null],
    ]);
  });

  it('masks SSNs unless asked, and never shows a carrier the one behind a pseudo SSN', async () => {
    expect((await lineOf(south, 'office-discrepancies', shielded)).ssn).toBe(`•••••${shielded.ssn.slice(-4)}`);
    expect((await lineOf(south, 'office-discrepancies?reveal=true', shielded)).ssn).toBe(shielded.ssn);
    expect((await lineOf(alder, 'carrier-discrepancies?reveal=true', shielded)).ssn).toBe(shielded.pseudoSsn);
    const detail = await system.database.value<string>(
      sql`SELECT detail FROM audit_entry WHERE action = 'report.download' ORDER BY position DESC`,
    );
    expect(JSON.parse(detail)).toMatchObject({ quarter: '2026Q4', reveal: true });
  });
});

describe('asking', () => {
  it('pages JSON on request, with the totals of all pages', async () => {
    const whole = await report(admin, 'office-discrepancies');
    expect(await report(admin, 'office-discrepancies?page=2&pageSize=4')).toMatchObject({
      rows: whole.rows.slice(4),
      rowCount: 6,
      totals: whole.totals,
    });
  });

  it.each([
    ['reason-summary?format=doc', 'format'],
    ['reason-summary?quarter=2026Q5', 'quarter'],
    ['discrepancy-summary?compare=2027Q1', 'compare'],
    ['non-submitters?failCount=2', 'failCount'],
  ])('refuses %s, and names the parameter', async (path, where) => {
    expect(await admin.get(`/reports/${path}`)).toMatchObject({ status: 400, body: { problems: [{ where }] } });
  });

  it('takes the answer filters as JSON too, where a bulk answer picks its discrepancies', () => {
    expect(discrepancyFilter.parse({ asked: true, reason: 521 })).toEqual({ asked: true, reason: '521' });
  });

  it('refuses an archived quarter with its remedy', async () => {
    await system.database.run(sql`INSERT INTO quarter (quarter, dates, archived_at) VALUES ('2019Q1', '{}', now())`);
    for (const path of ['reason-summary?quarter=2019Q1', 'enrollment-changes?compare=2019Q1'])
      expect(await admin.get(`/reports/${path}`)).toMatchObject({
        status: 409,
        body: { detail: expect.stringContaining('restore') },
      });
  });

  it('writes the same from the command line', async () => {
    const call = [
      'dist/apps/cli/src/main.js',
      'report',
      'office-reconciliation',
      '--quarter',
      '2026Q4',
      '--fail-count',
      '1',
      '--reveal',
    ];
    const { stdout } = await promisify(execFile)(process.execPath, call, { env: system.environment });
    expect(stdout).toBe(await report(admin, 'office-reconciliation?reveal=true&format=csv'));
    expect(rowsOf(stdout)).toContainEqual(expect.objectContaining({ name: "'=NÚÑEZ, ŁUCJA", ssn: hired.ssn }));
  }, 60_000);
});

describe('queued reports', () => {
  async function made(client: Client, query: string) {
    const { status, body } = await client.post(`/reports/office-discrepancies/requests?${query}`);
    expect(status).toBe(202);
    const path = `/report-requests/${body.id}`;
    await eventually(async () => expect(await client.ok('GET', path)).toMatchObject({ status: 'ready', progress: 1 }));
    return { id: body.id, file: `${path}/file` };
  }

  it('mails its requester, keeps the report encrypted for them alone, and lets it expire', async () => {
    const rights = { name: 'Clerk', role: 'payroll', org: NORTH, readOnly: true } as const;
    const account = await system
      .get(AccountService)
      .createWithPassword(Caller.COMMAND_LINE, { ...rights, email: 'clerk@example.org' }, 'a long enough passphrase');
    const clerk = new Client(
      system.url,
      await system.get(TokenService).create(Caller.COMMAND_LINE, { ...rights, accountId: account.id, expiresAt: null }),
    );

    const { id, file } = await made(clerk, 'format=csv&reveal=true');
    expect(await clerk.ok('GET', file)).toBe(await report(north, 'office-discrepancies?format=csv&reveal=true'));
    expect((await clerk.ok('GET', '/report-requests')).items).toMatchObject([{ id, format: 'csv' }]);
    for (const other of [north, admin]) expect((await other.get(file)).status).toBe(404);
    expect((await system.mail()).filter(({ subject }) => subject.includes('Your report is ready'))).toMatchObject([
      { to: 'clerk@example.org', text: expect.stringContaining(`${system.url}/reports`) },
    ]);
    const stored = () => buffer(system.get(FileStore).storage.get(`reports/${id}`));
    expect((await stored()).includes(hired.ssn)).toBe(false);

    await system.database.run(sql`UPDATE report_request SET expires_at = expires_at - interval '7 days'`);
    expect((await clerk.get(file)).status).toBe(404);
    await system.get(ReportProcessingService).removeExpired();
    await expect(stored()).rejects.toBeDefined();
  }, 60_000);

  it('withholds a stored report once a grant behind it is withdrawn', async () => {
    await system.get(GrantService).grant(Caller.COMMAND_LINE, { grantee: NORTH, subject: SOUTH, reason: 'A merger' });
    const { file } = await made(north, 'format=json');
    expect((await north.ok('GET', file)).rows).toHaveLength(6);
    await system.get(GrantService).withdraw(Caller.COMMAND_LINE, NORTH, SOUTH);
    expect((await north.get(file)).status).toBe(404);
  });
});
