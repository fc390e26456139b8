// Two quarters small enough to work out by hand. A year's premium is $10,400 (A11), $23,413 (A12) or $9,106.50 (B71).
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  fileOf,
  importReference,
  NORTH,
  runQuarter,
  send,
  SOUTH,
  WEST,
} from '../support/files';
import type { System } from '../support/system';

const inSouth = { payrollOffice: SOUTH };
const [A12, B71] = [{ enrollmentCode: 'A12' }, { enrollmentCode: 'B71' }];

const steady = enrollee(1);
const leaver = enrollee(5);
const switcher = enrollee(3);
const loyal = [enrollee(4, B71), enrollee(6, { ...inSouth, ...B71 })] as const;

// The enrollees who are discrepant in 2026Q4.
export const upgraded = enrollee(2); // 164, North and Alder: paid at A12, covered at A11; resolved by the carrier
export const shielded = enrollee(7, { ...inSouth, pseudoSsn: '900112233' }); // 164, South and Alder: the reverse; resolved late
export const unpaid = enrollee(8); // 160, North and Alder, for the fourth quarter running; awaits the carrier
export const transferred = enrollee(9); // 161, South and Alder, who still names North; open
export const hired = enrollee(10, { lastName: '=NÚÑEZ', firstName: 'ŁUCJA', agency: '1E1' }); // 163, North and Alder; open
export const stranger = enrollee(11, { ...inSouth, ...B71 }); // 160, South and Birch; open

export async function tellStory(system: System) {
  await importReference(system);
  const [admin, north, south, alder, birch] = await Promise.all([
    system.as('admin'),
    system.as('payroll', NORTH),
    system.as('payroll', SOUTH),
    system.as('carrier', ALDER),
    system.as('carrier', BIRCH),
  ]);
  const answer = async (client, who, kind, body, quarter?) => {
    const [{ id }] = await discrepanciesOf(client, who, quarter);
    await client.ok('POST', `/discrepancies/${id}/${kind}`, body);
  };

  for (const [day, quarter] of [
    ['2026-03-10', '2026Q1'],
    ['2026-06-10', '2026Q2'],
  ]) {
    system.clock.setTo(day);
    await runQuarter(admin, { [NORTH]: [], [ALDER]: [unpaid] }, quarter);
  }

  system.clock.setTo('2026-09-10');
  const third = {
    [NORTH]: [steady, upgraded, switcher, loyal[0], leaver, transferred],
    [SOUTH]: [loyal[1], shielded],
    [ALDER]: [steady, upgraded, switcher, shielded, unpaid, transferred],
    [BIRCH]: [...loyal],
  };
  await runQuarter(admin, third, '2026Q3');
  await answer(north, leaver, 'resolution', { reason: 501, action: 601 }, '2026Q3');

  // Late on the due date, when it is the next day already in UTC.
  system.clock.setTo('2026-12-19T23:00');
  await send(north, fileOf(NORTH, [steady, enrollee(2, A12), enrollee(3, B71), loyal[0], hired]));
  await send(alder, fileOf(ALDER, [steady, upgraded, { ...shielded, ...A12 }, unpaid, transferred]));
  await send(birch, fileOf(BIRCH, [enrollee(3, B71), ...loyal, stranger]));
  system.clock.setTo('2026-12-21T07:00');
  await send(admin, fileOf(WEST, [enrollee(12, { payrollOffice: WEST, lastName: '' })]));
  await runQuarter(admin, { [SOUTH]: [loyal[1], shielded, { ...transferred, ...inSouth }] });

  await answer(north, upgraded, 'resolution', { reason: 521, action: 611, note: '=1+1 <faxed> & "signed"' });
  await answer(alder, upgraded, 'confirmation', { response: 701 });
  await answer(north, unpaid, 'resolution', { reason: 520, action: 612 });
  system.clock.setTo('2027-01-29T00:30');
  await answer(south, shielded, 'resolution', { reason: 502, action: 601 });
  system.clock.setTo('2026-12-22T07:00');
  return { admin, north, south, alder, birch };
}
