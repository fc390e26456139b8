import { addDays, firstDayOf } from '@cler/fehb';
import { sql } from '@cler/platform';
import { IndexMergeService } from '@cler/transmissions';
import { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { familyTableOf } from '@test/family';
import {
  ALDER,
  discrepanciesOf,
  enrollee,
  findings,
  importReference,
  NORTH,
  runQuarter,
  send,
  SOUTH,
} from '@test/files';
import { balances, sendPeriod } from '@test/pay-periods';
import { System } from '@test/system';
import { Installation } from './installation';

/** On LATER, the first of these is past retention, and the second is not. */
export const [OLD, KEPT] = ['2026Q4', '2027Q1'];
export const LATER = '2032-03-02T12:00';

const people = Array.from({ length: 120 }, (_, n) =>
  enrollee(n, { payrollId: `P${n}`, pseudoSsn: n ? '' : '900112233' }),
);
const changed = enrollee(200);

/** Two answered quarters, with rows in every table and files of every kind that a quarter can have. */
export async function buildWorld() {
  const system = await System.start();
  return play(system).finally(() => system.stop());
}

async function play(system: System) {
  await importReference(system);
  const admin = await system.as('admin');
  await playQuarter(system, admin, OLD);
  system.clock.setTo('2027-03-10T07:00');
  await playQuarter(system, admin, KEPT);
  system.clock.setTo('2027-09-10T07:00');
  await eventually(async () => {
    expect(await system.database.value(sql`SELECT count(*) FROM step_done WHERE step = 'I'`)).toBe(2);
    expect(await system.database.value(sql`SELECT count(*) FROM run WHERE status <> 'completed'`)).toBe(0);
    expect(
      await system.database.value(
        sql`SELECT count(checked_at) FROM family_check JOIN run ON id = run_id AND published`,
      ),
    ).toBe(2);
  });
  await system.mail();
  for (const quarter of [OLD, KEPT]) await system.get(IndexMergeService).merge(quarter);

  let world: Installation;
  await system.restart({}, async () => {
    world = await new Installation({ ...system.environment, CLER_NOW: LATER }).copy();
  });

  /** What a user sees of a quarter: its findings, counts and premiums, a household, and what a search by SSN finds. */
  const seenOf = (installation: Installation, quarter: string) =>
    installation.serving(async (url) => {
      const client = new Client(url, admin.token);
      const { items } = await client.ok('POST', '/enrollees/search', { ssn: changed.ssn });
      return {
        findings: await findings(client, quarter),
        counts: (await client.ok('GET', `/quarters/${quarter}/overview`)).byState,
        households: await Promise.all(
          (await client.ok('POST', '/enrollees/search', { ssn: people[1].ssn })).items
            .filter((hit) => hit.quarter === quarter)
            .map(({ transmissionId, line }) => client.ok('GET', `/enrollees/${transmissionId}/${line}/households`)),
        ),
        paid: await client.ok('GET', `/reports/payment-enrollees?quarter=${quarter}&format=csv`),
        owed: (await client.ok('GET', '/balances')).short,
        debt: await client.ok('GET', '/debts/1?reveal=true').then(({ ssn, events }) => ({ ssn, events })),
        hits: items.filter((hit) => hit.quarter === quarter),
      };
    });
  return { world, seenOf, token: admin.token };
}

async function playQuarter(system: System, admin: Client, quarter: string) {
  const [north, south] = [await system.as('payroll', NORTH), await system.as('payroll', SOUTH)];
  const roster = 'ssn,first_name,last_name,enrollment_code,amount\n601-22-4410,Ida,Moss,A11,400.00\n';
  expect(await send(south, roster, `name=roster.csv&quarter=${quarter}`)).toMatchObject({ status: 'accepted' });
  expect(await send(south, 'ssn,colour\n1,2\n', `name=bad.csv&quarter=${quarter}`)).toMatchObject({
    status: 'rejected',
  });
  const batch = await south.ok('POST', '/entry-batches', { quarter });
  await south.ok('POST', `/entry-batches/${batch.id}/records`, {
    ssn: '602334410',
    lastName: 'Reed',
    enrollmentCode: 'A11',
  });

  await send(
    admin,
    familyTableOf([{ of: people[1], name: 'IVY' }]),
    `name=members.csv&from=${ALDER}&quarter=${quarter}`,
  );
  await sendPeriod(north, NORTH, addDays(firstDayOf(quarter), 4), [...people, { ...changed, amount: 1 }]);
  const [shortfall] = await balances(north);
  const bill = { date: firstDayOf(quarter), amount: 15_000, deduction: 5_000, note: 'Billed by letter.' };
  await north.ok('POST', `/balances/${shortfall.id}/debts`, bill);

  const carrierOnly = enrollee(201);
  await runQuarter(
    admin,
    { [NORTH]: [...people, changed], [ALDER]: [...people, { ...changed, enrollmentCode: 'A12' }, carrierOnly] },
    quarter,
  );
  const [{ id }] = await discrepanciesOf(north, changed, quarter);
  await north.ok('POST', `/discrepancies/${id}/forms`, { kind: 'sf2809' });
  await north.ok('POST', `/discrepancies/${id}/resolution`, { reason: 521, action: 611, note: 'Faxed today.' });
}
