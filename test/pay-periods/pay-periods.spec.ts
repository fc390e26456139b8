// The stories share one service. Each group has an office or a stretch of periods of its own.
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { addDays } from '@cler/fehb';
import { ReminderService } from '@cler/pay-periods';
import { sql } from '@cler/platform';
import { outOfBalance } from '@cler/samples';
import type { Client } from '@test/client';
import { eventually } from '@test/eventually';
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  importReference,
  NORTH,
  rowsOf,
  runQuarter,
  send,
  SOUTH,
  WEST,
} from '@test/files';
import { EXTRACT_LAYOUT, extractOf, x12Of } from '@test/own-formats';
import { balances, periodFileOf, sendPeriod } from '@test/pay-periods';
import { System } from '@test/system';
import readWorkbook from 'read-excel-file/node';
import { caseOf, upload } from '../proposals/actions';
import { CarrierInbox, followTimeline } from '../responses/carrier-inbox';

const TODAY = '2026-12-10T07:00';
/** Biweekly, from September 19 to November 28. */
const ENDS = Array.from({ length: 6 }, (_, index) => addDays('2026-09-19', 14 * index));

let system: System, admin: Client, north: Client, south: Client, west: Client, alder: Client, birch: Client;

beforeAll(async () => {
  system = await System.start();
  await system.restart({ CLER_HUB: join(system.folder, 'hub') });
  await importReference(system);
  admin = await system.as('admin');
  [north, south, west] = await Promise.all([NORTH, SOUTH, WEST].map((id) => system.as('payroll', id)));
  [alder, birch] = await Promise.all([ALDER, BIRCH].map((id) => system.as('carrier', id)));
  await admin.ok('PATCH', `/submitters/${NORTH}`, { pois: ['1001', '1002'] });
});
afterAll(() => system.stop());

const paying = (record, amount: number) => ({ ...record, amount });
const mailed = async (wanted: string) => (await system.mail()).filter(({ notice }) => notice === wanted);
const calendarOf = (office: string) => admin.ok('GET', `/submitters/${office}/pay-calendar`);
const refusal = (status: number, detail: string) => ({ status, body: { detail: expect.stringContaining(detail) } });

async function reported(client: Client, path: string, columns: string) {
  await balances(admin);
  const { rows } = await client.ok('GET', `/reports/${path}`);
  return rows.map(({ cells }) => columns.split(' ').map((key) => cells[key]));
}

describe('balances', () => {
  const steady = enrollee(1, { lastName: 'STEADY' });
  const skipped = enrollee(2, { lastName: 'SKIPPED' });
  const short = enrollee(3, { lastName: 'SHORT', poi: '1002' });
  const madeUp = enrollee(4, { lastName: 'MADEUP' });
  const lent = enrollee(5, { lastName: 'LENT' });
  const shielded = enrollee(6, { lastName: 'SHIELDED', enrollmentCode: 'B71', pseudoSsn: '900550001' });
  const faulty = enrollee(7, { lastName: 'FAULTY' });
  const always = [steady, shielded];
  const files = [
    [...always, skipped, short, madeUp, lent, faulty],
    [...always, paying(short, 39_000), { ...faulty, enrollmentCode: '' }],
    [...always, skipped, short, paying(madeUp, 80_000), lent, faulty],
  ];
  const everyone = files[0];

  const owed = async (client = north) =>
    Object.fromEntries((await balances(client)).map(({ name, amount }) => [name.split(',')[0], amount]));
  const balanceOf = async ({ lastName }, query = '') =>
    (await balances(north, query)).find(({ name }) => name.startsWith(lastName));
  const decide = async (who, body, client = north) =>
    client.put(`/balances/${(await balanceOf(who)).id}/decision`, body);

  it('takes a missing file for no missed premium', async () => {
    await sendPeriod(north, NORTH, ENDS[2], files[2]);
    await sendPeriod(north, NORTH, ENDS[0], files[0]);
    expect(await owed()).toEqual({ MADEUP: -40_000 });
  });

  it('finds the gaps when that file comes late, and nets out the payment that made one up', async () => {
    await sendPeriod(north, NORTH, ENDS[1], files[1]);
    expect(await owed()).toEqual({ SKIPPED: 40_000, LENT: 40_000, SHORT: 1000 });
    expect(await balanceOf(skipped)).toMatchObject({
      since: ENDS[1],
      periodsMissed: 1,
      state: 'open',
      ssn: `•••••${skipped.ssn.slice(5)}`,
    });
    const { periods } = await north.ok('GET', `/balances/${(await balanceOf(madeUp, 'state=settled')).id}`);
    expect(periods.map(({ end, result, expected, paid, balance }) => [end, result, expected, paid, balance])).toEqual([
      [ENDS[0], 'paid', 40_000, 40_000, 0],
      [ENDS[1], 'missed', 40_000, 0, 40_000],
      [ENDS[2], 'over', 40_000, 80_000, 0],
    ]);
  });

  it('keeps no row for a premium that was right', async () => {
    expect(await system.database.value(sql`SELECT count(*) FROM premium_difference`)).toBe(5);
  });

  it('misses nothing that another office paid for, until that office withdraws its file', async () => {
    const overlapping = addDays(ENDS[1], 7);
    const { id } = await sendPeriod(south, SOUTH, overlapping, [lent]);
    expect(await owed()).toEqual({ SKIPPED: 40_000, SHORT: 1000 });
    expect((await north.delete(`/submitters/${SOUTH}/pay-periods/${overlapping}`)).status).toBe(404);

    await south.ok('DELETE', `/submitters/${SOUTH}/pay-periods/${overlapping}`);
    expect(await owed()).toEqual({ SKIPPED: 40_000, LENT: 40_000, SHORT: 1000 });
    expect(await south.ok('GET', `/transmissions/${id}`)).toMatchObject({ status: 'superseded', supersededBy: null });
    expect((await calendarOf(SOUTH)).items).toMatchObject([{ status: 'withdrawn', amount: null }]);
    expect(await south.delete(`/submitters/${SOUTH}/pay-periods/${overlapping}`)).toMatchObject(
      refusal(404, 'No file is in force'),
    );
  });

  it('adds an additional file to its own period, also where a restore has left no scans', async () => {
    await rm(join(system.folder, 'files/scans'), { recursive: true });
    await sendPeriod(north, NORTH, ENDS[1], [lent], 'A');
    expect(await owed()).toEqual({ SKIPPED: 40_000, SHORT: 1000 });
  });

  it('explains a gap by personnel actions', async () => {
    await upload(
      north,
      NORTH,
      [skipped, '460', '2026-09-20'],
      [skipped, '292', '2026-10-04'],
      [short, 'QSR', '2026-10-10'],
    );
    expect((await balanceOf(skipped)).causes).toMatchObject([{ cause: 'nonpay' }]);
    expect((await balanceOf(short)).causes).toEqual([]);
  });

  it('shows a clerk with a POI limit only their own, and a neighbor and a carrier nothing', async () => {
    const clerk = await system.as('payroll', NORTH, { pois: ['1002'] });
    expect([await owed(clerk), await owed(south)]).toEqual([{ SHORT: 1000 }, {}]);
    expect((await decide(skipped, { decision: 'determined' }, clerk)).status).toBe(404);
    expect((await alder.get('/balances')).status).toBe(404);
    expect(rowsOf(await clerk.ok('GET', '/balances.csv'))).toMatchObject([
      { poi: '1002', balance: '10.00', since: ENDS[1] },
    ]);
    expect((await decide(short, { decision: 'explained', note: 'Part time' }, clerk)).body.state).toBe('explained');
  });

  it('starts the 60 days once, on a day that can be true', async () => {
    expect((await decide(skipped, { decision: 'explained' })).body.problems).toMatchObject([{ where: 'note' }]);
    for (const determinedOn of ['2026-12-11', '2025-12-01'])
      expect((await decide(skipped, { decision: 'determined', determinedOn })).body.problems).toMatchObject([
        { where: 'determinedOn' },
      ]);
    expect((await decide(skipped, { decision: 'determined', determinedOn: '2026-12-01' })).body.dueOn).toBe(
      '2027-01-30',
    );
    expect((await decide(skipped, { decision: 'determined', note: 'Again' })).body).toMatchObject({
      dueOn: '2027-01-30',
      decided: { note: 'Again' },
    });
  });

  it('follows a replacement, and keeps the decision for a shortfall that comes back', async () => {
    await sendPeriod(north, NORTH, ENDS[1], everyone, 'R');
    expect(await owed()).toEqual({ MADEUP: -40_000 });
    expect(await decide(madeUp, { decision: 'determined' })).toMatchObject(refusal(409, 'no shortfall'));
    await sendPeriod(north, NORTH, ENDS[1], [...files[1], lent], 'R');
    expect(await balanceOf(skipped)).toMatchObject({ amount: 40_000, state: 'determined', dueOn: '2027-01-30' });
  });

  it('opens an explained balance that grows, and a new shortfall after one that was made up', async () => {
    const others = [...always, madeUp, lent, faulty];
    await sendPeriod(north, NORTH, ENDS[3], [...others, paying(skipped, 80_000), paying(short, 39_500)]);
    expect(await balances(north)).toMatchObject([{ amount: 1500, since: ENDS[1], state: 'open' }]);
    await sendPeriod(north, NORTH, ENDS[4], [...others, paying(skipped, 10_000), short]);
    expect(await balanceOf(skipped)).toMatchObject({
      amount: 30_000,
      since: ENDS[4],
      state: 'open',
      dueOn: null,
      causes: [],
    });
  });

  it('works the balances out again when the rates are corrected', async () => {
    const path = join(system.folder, 'reference/2026-rates.csv');
    const rates = await readFile(path, 'utf8');
    await admin.ok('PUT', '/rates/2026?name=rates.csv', rates.replace('100.25', '101.25'));
    expect(await owed()).toEqual({ SKIPPED: 30_000, SHORT: 1500, SHIELDED: 500 });
    await admin.ok('PUT', '/rates/2026?name=rates.csv', rates);
    expect(await owed()).toEqual({ SKIPPED: 30_000, SHORT: 1500 });
  });

  describe('the payments report', () => {
    const ofSecond = `periodEnd=${ENDS[1]}`;

    it('totals by period, office, carrier and code, without the rejected record', async () => {
      const columns = 'periodEnd office carrier enrollmentCode enrollees amount carrierShare';
      expect(await reported(admin, `payments?${ofSecond}&by=office-and-code`, columns)).toEqual([
        [ENDS[1], NORTH, ALDER, 'A11', 3, 119_000, 114_423],
        [ENDS[1], NORTH, BIRCH, 'B71', 1, 35_025, 33_678],
      ]);
    });

    it('shows a carrier only its own, in rows, total and chart', async () => {
      const { rows, totals, chart } = await birch.ok('GET', '/reports/payments?quarter=2026Q3');
      expect(rows.map(({ cells }) => cells.amount)).toEqual(Array(5).fill(35_025));
      expect(totals.cells).toMatchObject({ amount: 175_125, carrierShare: 168_390 });
      expect(chart.bars.map(({ values }) => values[0])).toEqual(Array(5).fill(35_025));
      expect(await reported(birch, `payment-enrollees?${ofSecond}&enrollmentCode=A1`, 'name')).toEqual([]);
    });

    it('leads from each count to the enrollees behind it, a page at a time', async () => {
      for (const { cells, links } of (await alder.ok('GET', '/reports/payments?quarter=2026Q3&by=code')).rows) {
        const behind = await reported(
          alder,
          `payment-enrollees?${new URLSearchParams(links.enrollees.filter)}`,
          'amount',
        );
        expect([behind.length, behind.reduce((sum, [amount]) => sum + amount, 0)]).toEqual([
          cells.enrollees,
          cells.amount,
        ]);
      }
      const all = await reported(alder, 'payment-enrollees?quarter=2026Q3', 'periodEnd name');
      expect(await reported(alder, 'payment-enrollees?quarter=2026Q3&page=2&pageSize=5', 'periodEnd name')).toEqual(
        all.slice(5, 10),
      );
    });

    it('never gives a carrier the SSN behind a pseudo SSN', async () => {
      const path = `payment-enrollees?${ofSecond}&carrier=${BIRCH}`;
      expect(await reported(birch, path, 'ssn')).toEqual([['•••••0001']]);
      expect(await reported(birch, `${path}&reveal=true`, 'ssn')).toEqual([[shielded.pseudoSsn]]);
      expect(await reported(admin, `${path}&reveal=true`, 'ssn')).toEqual([[shielded.ssn]]);
    });

    it.each(['payments', 'payment-enrollees'])('gives %s as CSV, Excel and PDF', async (name) => {
      const file = async (format: string) => (await birch.get(`/reports/${name}?${ofSecond}&format=${format}`)).bytes;
      expect(rowsOf(await file('csv'))).toMatchObject([{ period_end: ENDS[1], amount: '350.25' }]);
      const [, row, , total] = (await readWorkbook(await file('xlsx')))[0].data;
      expect([row.includes(350.25), total.includes(350.25), total[0]]).toEqual([
        true,
        true,
        name === 'payments' ? 'Total' : '1 record',
      ]);
      expect((await file('pdf')).toString('latin1')).toMatch(/^%PDF[^]*%%EOF\s*$/);
    });
  });

  it("puts the periods on the enrollee's page, for the office alone", async () => {
    await runQuarter(admin, { [NORTH]: [faulty], [ALDER]: [faulty] });
    const { items } = await north.ok('POST', '/enrollees/search', { ssn: faulty.ssn });
    const path = `/enrollees/${items[0].transmissionId}/${items[0].line}/premiums`;
    const [{ periods }] = (await north.ok('GET', path)).offices;
    expect(periods.map(({ result }) => result)).toEqual(['paid', 'rejected', 'paid', 'paid', 'paid']);
    expect([(await south.get(path)).status, (await alder.get(path)).status]).toEqual([404, 404]);
  });
});

describe('the door', () => {
  const person = enrollee(20);
  const kept = (transmission) => [
    transmission.status,
    transmission.content,
    transmission.asOf,
    transmission.totalAmount,
  ];

  it('answers with a receipt for the period, and knows the same file again', async () => {
    await system.mail();
    const { id } = await sendPeriod(west, WEST, ENDS[0], [person]);
    expect(await mailed('receipt')).toMatchObject([
      { subject: expect.stringContaining('pay period ending September 19, 2026 was accepted') },
    ]);
    expect(await west.post('/transmissions?name=again.txt', periodFileOf(WEST, ENDS[0], [person]))).toMatchObject({
      status: 200,
      body: { id },
    });
  });

  it('leaves the earlier file in force after a second initial file, a bad replacement and a wrong date', async () => {
    const other = (code: string) => periodFileOf(WEST, ENDS[0], [enrollee(21), enrollee(22)], code);
    expect((await send(west, other('I'))).codes).toEqual([308]);
    expect((await send(west, outOfBalance(other('R')))).codes).toEqual([302]);
    expect((await send(west, other('R'), `name=a.txt&periodEnd=${ENDS[1]}`)).codes).toEqual([308]);
    expect(await reported(west, 'payments?quarter=2026Q3', 'periodEnd amount')).toEqual([[ENDS[0], 40_000]]);
  });

  it('takes a roster from the hub, an 834 and an own format, each with its period', async () => {
    const inbox = join(system.folder, 'hub', WEST, 'inbox');
    await mkdir(inbox, { recursive: true });
    await writeFile(
      join(inbox, 'roster.part'),
      `ssn,last name,first name,enrollment code,amount\n${person.ssn},ROSTER,ANN,A11,390.00\n`,
    );
    // A file system's clock ticks every few milliseconds.
    await setTimeout(20);
    await rename(join(inbox, 'roster.part'), join(inbox, `roster-period-${ENDS[1]}.csv`));
    await eventually(async () => {
      const [latest] = (await west.ok('GET', '/transmissions')).items;
      expect(kept(latest)).toEqual(['accepted', 'pay-period', ENDS[1], 39_000]);
    });
    expect(await balances(west)).toMatchObject([{ name: 'ROSTER, ANN', amount: 1000 }]);

    const x12 = x12Of(WEST, [{ ...person, payrollOffice: WEST }])
      .replace('DTP*348*D8*20250201~', '$&\nAMT*P3*380.00~')
      .replace('SE*15', 'SE*16');
    expect(kept(await send(west, x12, `name=a.834&periodEnd=${ENDS[2]}`))).toEqual([
      'accepted',
      'pay-period',
      ENDS[2],
      38_000,
    ]);
    await admin.ok('PATCH', `/submitters/${WEST}`, { layout: EXTRACT_LAYOUT });
    const extract = extractOf(WEST, [paying(person, 37_000)]).replace('12012026', '10312026');
    expect(kept(await send(west, extract, `name=a.dat&periodEnd=${ENDS[3]}`))).toEqual([
      'accepted',
      'pay-period',
      ENDS[3],
      37_000,
    ]);
    expect(await balances(west)).toMatchObject([{ amount: 6000 }]);
    expect(await reported(west, 'payment-enrollees?quarter=2026Q3', 'amount')).toEqual([
      [40_000],
      [39_000],
      [38_000],
      [37_000],
    ]);
  });

  it("takes none from a carrier, and counts none as a quarter's file", async () => {
    expect((await send(alder, x12Of(ALDER, [person]), `name=a.834&periodEnd=${ENDS[0]}`)).status).toBe('rejected');
    await sendPeriod(south, SOUTH, '2026-12-05', []);
    expect(await reported(admin, `non-submitters?office=${SOUTH}`, 'submitter')).toEqual([[SOUTH]]);
  });
});

describe('the pay calendar', () => {
  async function remindersOn(day: string) {
    system.clock.setTo(`${day}T09:00`);
    await system.get(ReminderService).sendDue();
    system.clock.setTo(TODAY);
    return (await mailed('pay-period')).map(({ to, subject }) => `${to} ${/ending (.*) is/.exec(subject)[1]}`);
  }

  it('expects nothing of an office that has not said that it sends them', async () => {
    expect(await remindersOn('2026-12-14')).toEqual([]);
    expect(await calendarOf(WEST)).toMatchObject({ sendsFrom: null, missing: 0 });
    expect((await west.put(`/submitters/${WEST}/pay-calendar`, { sendsFrom: '2016-09-19' })).status).toBe(400);
  });

  it('shows the missing periods, and reminds once of each when its 14 days are over', async () => {
    await west.ok('PUT', `/submitters/${WEST}/pay-calendar`, { sendsFrom: ENDS[2] });
    expect((await calendarOf(WEST)).items.slice(0, 4).map(({ end, status, amount }) => [end, status, amount])).toEqual([
      ['2026-12-12', 'expected', null],
      [ENDS[5], 'expected', null],
      [ENDS[4], 'missing', null],
      [ENDS[3], 'accepted', 37_000],
    ]);
    expect(await remindersOn('2026-12-12')).toEqual(['west@example.org November 14, 2026']);
    expect(await remindersOn('2026-12-13')).toEqual(['west@example.org November 28, 2026']);
    expect(await remindersOn('2026-12-14')).toEqual([]);
  });

  it('stops when the office says so', async () => {
    await west.ok('PUT', `/submitters/${WEST}/pay-calendar`, { sendsFrom: null });
    expect(await remindersOn('2026-12-27')).toEqual([]);
  });
});

describe('ending coverage', () => {
  const [back, before, switched, late, known] = [31, 32, 33, 34, 35].map((n) => enrollee(n));
  const idOf = async (record) => (await discrepanciesOf(north, record))[0].id;
  const answer = async (record, more = {}) =>
    north.post(`/discrepancies/${await idOf(record)}/resolution`, { reason: 520, action: 611, ...more });

  beforeAll(async () => {
    await runQuarter(admin, { [NORTH]: [enrollee(30)], [ALDER]: [back, before, switched, late, known] });
    await sendPeriod(north, NORTH, ENDS[5], [before]);
    await sendPeriod(north, NORTH, '2026-12-12', [back, known, { ...switched, enrollmentCode: 'B71', amount: 35_025 }]);
  });

  it('explains a 160 by a later period that pays its carrier, and by no other', async () => {
    expect(await caseOf(north, back)).toMatchObject({
      cause: 'paid-next-period',
      explanation: { proposal: { reason: 560, action: 640 } },
    });
    for (const other of [before, switched]) expect((await caseOf(north, other)).cause).toBeNull();
  });

  it('bars the termination, unless the office that paid says that it knows', async () => {
    expect(await answer(back)).toMatchObject(refusal(409, 'in the pay period ending December 12, 2026'));
    expect((await answer(known, { despitePayment: true })).status).toBe(200);
    for (const other of [before, switched]) expect((await answer(other)).status).toBe(200);
  });

  it('holds back a termination that was answered before the file came', async () => {
    expect((await answer(late)).status).toBe(200);
    await sendPeriod(south, SOUTH, '2026-12-19', [late]);
    system.clock.setTo('2027-01-29T09:00');
    await followTimeline(system);
    const sent = (await new CarrierInbox(admin).take()).map(({ ssn }) => ssn);
    expect(sent.sort()).toEqual([before, switched, known].map(({ ssn }) => ssn).sort());
    expect(await answer(late, { despitePayment: true })).toMatchObject(refusal(409, `Payroll office ${SOUTH} pays`));
  });

  it('drops the cause and the bar with the file', async () => {
    await north.ok('DELETE', `/submitters/${NORTH}/pay-periods/2026-12-12`);
    expect((await caseOf(north, back)).cause).toBeNull();
    expect((await answer(back)).status).toBe(200);
  });
});
