// A small quarter in which everything has been done once, all of it between the North office and the Alder carrier.
import { AccountService, Caller } from '@cler/access';
import { TimelineService } from '@cler/timeline';
import { pdfOf } from './documents';
import { eventually } from './eventually';
import { familiesChecked, familyTableOf } from './family';
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  fileOf,
  importReference,
  processed,
  NORTH,
  PREMIUMS,
  reconcile,
  send,
  WEST,
} from './files';
import { balances, sendPeriod } from './pay-periods';
import type { System } from './system';

export const PEOPLE = {
  matched: enrollee(1, { payrollId: 'CSA7654321', carrierId: enrollee(1).ssn, use1: enrollee(1).ssn }),
  hired: enrollee(2),
  furloughed: enrollee(3),
  wrongCode: enrollee(4, { pseudoSsn: '900550001', annuitantSsn: '533870452' }),
  leftOut: enrollee(5, { enrollmentCode: '' }),
  typedIn: enrollee(6),
  onRoster: enrollee(7),
  shifted: enrollee(8),
  mistyped: enrollee(9, { ssn: '455210087' }),
};
const CHILD_SSN = '401220017';
const MEMBER_SSN = '402330018';
const MISTYPED_SSN = '455219987';

/** Every SSN and payroll id that the quarter holds. */
export const SECRETS = [
  ...Object.values(PEOPLE).flatMap(({ ssn, pseudoSsn, annuitantSsn, payrollId }) => [
    ssn,
    pseudoSsn,
    annuitantSsn,
    payrollId,
  ]),
  ...[CHILD_SSN, MEMBER_SSN, MISTYPED_SSN],
].filter(Boolean);

export async function playBusyQuarter(system: System) {
  const { matched, hired, furloughed, wrongCode, leftOut, typedIn, onRoster, shifted, mistyped } = PEOPLE;
  await importReference(system);
  const [admin, north, alder] = [
    await system.as('admin'),
    await system.as('payroll', NORTH),
    await system.as('carrier', ALDER),
  ];

  const payroll = fileOf(NORTH, [matched, hired, { ...wrongCode, amount: 1 }, leftOut, mistyped]);
  const transmission = await send(north, payroll, `name=fix-${matched.ssn}.txt`);
  const covered = [
    matched,
    furloughed,
    { ...wrongCode, enrollmentCode: 'A12', amount: PREMIUMS.A12 },
    typedIn,
    onRoster,
    shifted,
    { ...mistyped, ssn: MISTYPED_SSN },
  ];
  await send(alder, fileOf(ALDER, covered).toString().replace(`D${NORTH}${shifted.ssn}`, `D ${NORTH}${shifted.ssn}`));
  await send(north, `${matched.ssn} is no header\n`);
  await send(
    north,
    `ssn,last name,first name,enrollment code\n${onRoster.ssn},${onRoster.lastName},${onRoster.firstName},A11\n`,
    'name=roster.csv&processingCode=A',
  );
  await send(alder, familyTableOf([{ of: matched, name: 'EDA', ssn: MEMBER_SSN }]), 'name=members.csv');
  for (const other of [WEST, BIRCH]) await send(admin, fileOf(other, []));

  await sendPeriod(north, NORTH, '2026-11-14', [{ ...matched, amount: 1 }, hired]);
  const [balance] = await balances(north);
  await north.ok('PUT', `/balances/${balance.id}/decision`, { decision: 'determined', note: `SSN ${matched.ssn}` });
  const bill = { date: '2026-11-20', amount: 15_000, deduction: 5_000, note: `SSN ${matched.ssn}` };
  const debt = await north.ok('POST', `/balances/${balance.id}/debts`, bill);

  const released = await north.ok('POST', '/entry-batches');
  await north.ok('POST', `/entry-batches/${released.id}/records`, typedIn);
  await processed(north, (await north.ok('POST', `/entry-batches/${released.id}/release`)).transmissionId);
  const batch = await north.ok('POST', '/entry-batches');
  const entry = await north.ok('POST', `/entry-batches/${batch.id}/records`, leftOut);
  const actions = `payroll_office,ssn,noa,effective_date\n${NORTH},${furloughed.ssn},460,2026-10-01\n`;
  const actionUpload = await north.ok('POST', `/action-uploads?name=${furloughed.ssn}.csv`, actions);

  system.clock.setTo('2026-12-26T09:00');
  await system.get(TimelineService).tick();
  const run = await reconcile(admin);
  await familiesChecked(system, run.id);
  await eventually(async () => expect((await admin.ok('GET', '/quarters/2026Q4/diagnosis')).upToDate).toBe(true));
  const idOf = async (record) => (await discrepanciesOf(north, record))[0].id;
  const [discrepancy, answered] = [await idOf(furloughed), await idOf(hired)];
  const preview = await north.ok('POST', '/quarters/2026Q4/group-previews', { cause: 'nonpay' });
  const [{ id: action }] = (await north.ok('GET', `/discrepancies/${discrepancy}/diagnosis`)).history;

  const form = await north.ok('POST', `/discrepancies/${answered}/forms`, {
    kind: 'sf2809',
    effectiveDate: '2026-12-01',
  });
  const child = {
    firstName: 'ADA',
    lastName: hired.lastName,
    ssn: CHILD_SSN,
    birthDate: '2020-01-01',
    sex: 'F',
    relationship: '19',
  };
  await north.ok('PUT', `/forms/${form.id}`, {
    content: { ...form.content, newEnrollmentCode: 'A12', family: [child], remarks: `SSN ${hired.ssn}` },
  });
  await north.ok('POST', `/forms/${form.id}/release`);
  await north.ok('POST', `/discrepancies/${answered}/resolution`, {
    reason: 520,
    action: 610,
    note: `SSN ${hired.ssn}`,
  });
  await north.ok('POST', `/discrepancies/${await idOf(mistyped)}/suggestion`, { verdict: 'confirmed' });
  const document = await north.ok(
    'POST',
    `/discrepancies/${discrepancy}/documents?name=${furloughed.ssn}.pdf`,
    pdfOf(furloughed.ssn),
  );
  const draft = await north.ok('POST', `/discrepancies/${await idOf(wrongCode)}/forms`, { kind: 'sf2809' });

  const [review] = (await north.ok('GET', '/family-reviews')).items;
  await north.ok('POST', `/family-reviews/${review.id}/moves`, { move: 'request-proof', note: `Of ${MEMBER_SSN}` });
  const proof = await north.ok(
    'POST',
    `/family-reviews/${review.id}/documents?name=${MEMBER_SSN}.pdf`,
    pdfOf(MEMBER_SSN),
  );

  system.clock.setTo('2027-01-29T09:00');
  await system.get(TimelineService).tick();
  await alder.ok('POST', `/discrepancies/${answered}/confirmation`, { response: 703, note: `Not ${hired.ssn}` });
  const [correctiveFile] = (await alder.ok('GET', '/corrective-files')).items;
  const report = await north.ok('POST', '/reports/office-discrepancies/requests?format=csv&reveal=true');
  await eventually(async () => expect((await north.get(`/report-requests/${report.id}/file`)).status).toBe(200));

  const person = {
    email: 'clerk@example.org',
    name: 'North Clerk',
    role: 'payroll',
    org: NORTH,
    readOnly: false,
  } as const;
  const account = await system
    .get(AccountService)
    .createWithPassword(Caller.COMMAND_LINE, person, 'gravel orchard lantern');
  const [contact] = (await north.ok('GET', `/submitters/${NORTH}`)).contacts;
  const rows = {
    transmission,
    balance,
    debt,
    debtEvent: debt.events[0],
    batch,
    entry,
    actionUpload,
    run,
    preview,
    form,
    draft,
    document,
    review,
    proof,
    correctiveFile,
    report,
    account,
    contact,
  };
  return {
    admin,
    north,
    alder,
    ids: {
      discrepancy,
      answered,
      action,
      ...Object.fromEntries(Object.entries(rows).map(([name, { id }]) => [name, id])),
    },
  };
}
