// The office accepts whatever is proposed for each enrollee, and each test reads the carrier's 834.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CorrectivePublisherService } from '@cler/responses';
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  importReference,
  NORTH,
  runQuarter,
  SOUTH,
  WEST,
  writeReference,
} from '@test/files';
import { System } from '@test/system';
import { caseOf, diagnosed, upload, type Row } from './actions';

let count = 0;
const next = (more = {}) => enrollee(++count * 3, more);
const resigns = (who): Row => [who, '317', '2026-10-05'];
const cancels = (who, day = '2026-10-05'): Row => [who, '001', day, { corrected_noa: '317' }];

type Upload = [office: string, ...rows: Row[]];

/** Each is on the carrier's file alone. None may be terminated. */
const SPARED: [story: string, cause: string | null, uploads: (who) => Upload[]][] = [
  ["another office's separation of years ago", null, (who) => [[SOUTH, [who, '317', '2019-05-04']]]],
  ["another office's leave of years ago", null, (who) => [[SOUTH, [who, '460', '2019-05-04']]]],
  [
    "a retirement that another office's 002 names",
    'retired',
    (who) => [
      [NORTH, [who, '302', '2026-10-05', { remarks: '389' }]],
      [SOUTH, [who, '002', '2026-10-05', { corrected_noa: '302', remarks: '388' }]],
    ],
  ],
  [
    'a separation that was sent twice and cancelled once',
    null,
    (who) => [
      [NORTH, resigns(who), resigns(who)],
      [NORTH, [who, '317', '2026-10-05', { poi: '1001' }]],
      [NORTH, cancels(who)],
    ],
  ],
  [
    'a separation that was cancelled and issued again',
    'separated',
    (who) => [
      [NORTH, resigns(who)],
      [NORTH, cancels(who)],
      [NORTH, resigns(who)],
    ],
  ],
  [
    'a separation that was then cancelled again',
    null,
    (who) => [
      [NORTH, resigns(who)],
      [NORTH, cancels(who)],
      [NORTH, resigns(who)],
      [NORTH, cancels(who)],
    ],
  ],
  [
    'a separation that came again as a retirement to an annuity, and back, and again',
    'retired',
    (who) => ['389', '388', '389'].map((remarks): Upload => [NORTH, [who, '302', '2026-10-05', { remarks }]]),
  ],
  ['a cancellation with the wrong date', 'separated', (who) => [[NORTH, resigns(who), cancels(who, '2026-10-20')]]],
  ['a rehire just after the as-of date', 'separated', (who) => [[NORTH, resigns(who), [who, '101', '2026-12-06']]]],
  ['a seasonal return', null, (who) => [[NORTH, [who, '430', '2025-10-19'], [who, '280', '2026-04-05']]]],
  ['a separation for military service', 'nonpay', (who) => [[NORTH, [who, '353', '2025-06-01']]]],
  ['an unknown action after a separation', 'separated', (who) => [[NORTH, resigns(who), [who, 'MSC', '2026-10-20']]]],
];
const spared = SPARED.map(([story, cause, uploads]) => ({ story, cause, uploads, who: next() }));

const [left, died, draftedEarly, briefReturn, paidLater, renumbered, moving] = Array.from({ length: 7 }, () => next());
const undated = next({ payrollOffice: SOUTH });
const hired = (more = {}) => next({ effectiveDate: '20261101', ...more });
const [newHire, withFamily, lookalike] = [hired(), hired({ enrollmentCode: 'A12' }), hired()];
/** Two slips apart, so that the records are suggested and not paired. */
const misnumbered = (who) => ({ ...who, ssn: `7${who.ssn.slice(1, 8)}${(Number(who.ssn[8]) + 1) % 10}` });
const oneSlip = { ...renumbered, ssn: `7${renumbered.ssn.slice(1)}` };

const FILES = {
  [NORTH]: [newHire, withFamily, lookalike, renumbered, { ...moving, enrollmentCode: 'A12', amount: 90_050 }],
  [SOUTH]: [],
  [ALDER]: [
    ...spared.map(({ who }) => who),
    left,
    died,
    draftedEarly,
    briefReturn,
    paidLater,
    undated,
    misnumbered(lookalike),
    oneSlip,
    moving,
  ],
};

let system: System, admin, north, south, alder;

const accept = async (client, who) => client.post(`/discrepancies/${(await caseOf(client, who)).id}/acceptance`);
const save = (client, form, changes) =>
  client.ok('PUT', `/forms/${form.id}`, { content: { ...form.content, ...changes } });
const begin = async (who, kind: string) =>
  north.ok('POST', `/discrepancies/${(await caseOf(north, who)).id}/forms`, { kind });

async function answerWith(form) {
  await north.ok('POST', `/forms/${form.id}/release`, {});
  await north.ok('POST', `/discrepancies/${form.discrepancyId}/resolution`, { reason: 521, action: 610 });
}

/** The segments of every member loop that the carrier has had for the enrollee. */
async function received({ ssn }, pattern = /^(INS|HD|DTP)/) {
  const { items } = await alder.ok('GET', '/corrective-files?quarter=2026Q4');
  const texts = await Promise.all(
    items.filter(({ actions }) => actions > 0).map(({ id }) => alder.ok('GET', `/corrective-files/${id}?format=x12`)),
  );
  const loops = texts
    .join('')
    .split(/^(?=INS)/m)
    .filter((loop) => loop.includes(`REF*0F*${ssn}`));
  return loops.flatMap((loop) => loop.split('~\n')).filter((segment) => pattern.test(segment));
}

beforeAll(async () => {
  system = await System.start();
  const dir = await writeReference(join(system.folder, 'reference'));
  await importReference(system, dir);
  await writeFile(
    join(dir, 'offices.csv'),
    `id,name,pay_cycle,Pay period end\n${NORTH},North Office,biweekly,1/24/2026\n${WEST},West Office,biweekly,\n`,
  );
  await importReference(system, dir);
  [admin, north, south, alder] = [
    await system.as('admin'),
    await system.as('payroll', NORTH),
    await system.as('payroll', SOUTH),
    await system.as('carrier', ALDER),
  ];
  for (const { who, uploads } of spared)
    for (const [office, ...rows] of uploads(who)) await upload(admin, office, ...rows);
  await upload(
    north,
    NORTH,
    [left, 'MSC', '2026-09-01'],
    ...[left, draftedEarly, paidLater].map(resigns),
    [died, '350', '2026-10-20', { remarks: '388' }],
    [briefReturn, '460', '2025-09-07'],
    [briefReturn, '292', '2026-06-01'],
    [briefReturn, '460', '2026-06-02'],
    ...[newHire, withFamily, lookalike].map((who): Row => [who, '101', '2026-10-18']),
  );
  await upload(south, SOUTH, resigns(undated));
  await runQuarter(admin, FILES);
});
afterAll(() => system.stop());

describe('the office', () => {
  it.each(spared)('is offered no termination for $story', async ({ who, cause }) => {
    expect(await caseOf(north, who)).toMatchObject({ cause, terminates: false });
    await accept(north, who);
  });

  it('has its pay calendar from the reference data', async () => {
    expect(await admin.ok('GET', `/submitters/${NORTH}`)).toMatchObject({ payPeriodEnd: '2026-01-24' });
    expect(await admin.ok('GET', `/submitters/${WEST}`)).toMatchObject({ payPeriodEnd: null });
    expect((await admin.patch(`/submitters/${WEST}`, { payPeriodEnd: '2026-02-30' })).status).toBe(400);
  });

  it('accepts the terminations that are sound', async () => {
    for (const who of [left, died]) expect((await accept(north, who)).body).toMatchObject({ answered: true });
  });

  it('does not start the 365 days again after one day back at work', async () => {
    expect(await caseOf(north, briefReturn)).toMatchObject({
      cause: 'nonpay-expired',
      nonpay: { earlierDays: 267, lastDay: '2026-09-07', coveredThrough: '2026-09-19' },
    });
  });

  it('must give the date itself where its pay calendar is not known', async () => {
    expect((await accept(south, undated)).body).toMatchObject({
      answered: false,
      problems: [{ where: 'effectiveDate' }],
    });
  });

  it('cannot accept with a draft of its own that ends coverage on the day of separation', async () => {
    const form = await begin(draftedEarly, 'sf2810');
    expect(form).toMatchObject({ content: { effectiveDate: '2026-10-17' }, warnings: [] });
    expect(await save(north, form, { effectiveDate: '2026-10-05' })).toMatchObject({
      warnings: [{ where: 'effectiveDate' }],
    });
    const problems = [{ where: 'effectiveDate', message: expect.stringContaining('October 17, 2026') }];
    expect((await caseOf(north, draftedEarly)).form).toMatchObject({ problems });
    expect((await accept(north, draftedEarly)).body).toMatchObject({ answered: false, problems });
  });

  it('enrolls the new hires as a group, but for one whom the carrier may have already', async () => {
    const [{ id }] = await discrepanciesOf(north, lookalike).then((all) =>
      all.filter(({ codes }) => codes.includes(163)),
    );
    expect((await north.post(`/discrepancies/${id}/acceptance`)).status).toBe(409);
    await diagnosed(north);
    const preview = await north.ok('POST', '/quarters/2026Q4/group-previews', { cause: 'new-hire' });
    const noAddress = expect.arrayContaining([expect.objectContaining({ where: 'enrollee.address.line1' })]);
    const { items } = await north.ok('GET', `/group-previews/${preview.id}/items?included=true`);
    expect(items).toMatchObject([{ formWarnings: noAddress }, { formWarnings: noAddress }]);
    expect((await caseOf(north, newHire)).form).toMatchObject({ problems: [], warnings: noAddress });
    expect(await north.ok('POST', `/group-previews/${preview.id}/acceptance`)).toMatchObject({ done: 2, refused: 1 });
  });

  it('corrects an SSN', async () => {
    const form = await begin(renumbered, 'sf2809');
    await save(north, form, { effectiveDate: '2026-12-01' });
    await answerWith(form);
  });

  it("adds a child, once the address is one that a carrier's translator takes", async () => {
    const form = await begin(moving, 'sf2809');
    const child = { lastName: moving.lastName, firstName: 'ADA', birthDate: '2026-10-30', relationship: '19' };
    const livingIn = (address) =>
      save(north, form, {
        effectiveDate: '2026-10-18',
        family: [{ ...child, address: { line1: '1 Example Way', ...address } }],
      });
    await livingIn({ city: 'X', state: 'ZZ', zip: '2200' });
    const { status, body } = await north.post(`/forms/${form.id}/release`, {});
    expect(status).toBe(400);
    for (const field of ['city', 'state', 'zip']) expect(JSON.stringify(body)).toContain(`family.0.address.${field}`);
    await livingIn({ city: 'Sampleton', state: 'VA', zip: '22000' });
    await answerWith(form);
  });
});

describe('the carrier', () => {
  beforeAll(() => system.get(CorrectivePublisherService).publishFirst('2026Q4'));

  it.each(spared)('gets nothing for $story', async ({ who }) => expect(await received(who)).toEqual([]));

  it('gets no termination without its proper date, and no second enrollment', async () => {
    for (const who of [undated, draftedEarly, lookalike]) expect(await received(who)).toEqual([]);
  });

  it('gets a termination at the end of the pay period', async () => {
    expect(await received(left)).toEqual([
      'INS*Y*18*024*07*A***TE',
      'DTP*357*D8*20261017',
      'HD*024**HLT*A11',
      'DTP*349*D8*20261017',
    ]);
  });

  it('gets no 834 when there is nothing to correct', async () => {
    const birch = await system.as('carrier', BIRCH);
    const [{ id }] = (await birch.ok('GET', '/corrective-files?quarter=2026Q4')).items;
    expect(await birch.ok('GET', `/corrective-files/${id}`)).toMatch(/^H.*\nF.*\n$/);
    expect((await birch.get(`/corrective-files/${id}?format=x12`)).status).toBe(404);
  });

  it('gets a death as a death', async () => {
    expect(await received(died, /^(INS|DTP\*349)/)).toEqual([
      'INS*Y*18*024*03*A***TE***D8*20261020',
      'DTP*349*D8*20261031',
    ]);
  });

  it('gets enrollments with their dates, Self and Family with nobody listed among them', async () => {
    const enrollment = (code: string) => [
      'INS*Y*18*021*28*A***AC',
      'DTP*356*D8*20261101',
      `HD*021**HLT*${code}`,
      'DTP*348*D8*20261101',
    ];
    expect([await received(newHire), await received(withFamily)]).toEqual([enrollment('A11'), enrollment('A12')]);
  });

  it('gets a corrected SSN beside the one that it has', async () => {
    const name = `1*${renumbered.lastName}*${renumbered.firstName}****34`;
    expect(await received(renumbered, /^(NM1|DTP)/)).toEqual([
      'DTP*303*D8*20261201',
      `NM1*74*${name}*${renumbered.ssn}`,
      `NM1*70*${name}*${oneSlip.ssn}`,
      'DTP*303*D8*20261201',
    ]);
  });

  it('gets a change, and the child as an addition', async () => {
    expect(await received(moving, /^(HD|N4)/)).toEqual(['HD*001**HLT*A12', 'N4*Sampleton*VA*22000', 'HD*021**HLT*A12']);
  });
});

it("takes last quarter's termination off the worklist once this quarter pays for the enrollee", async () => {
  const terminations = async () => {
    await diagnosed(north);
    const { groups } = await north.ok('GET', '/quarters/2026Q4/cause-groups');
    return groups.find(({ cause }) => cause === 'separated').terminations;
  };
  const before = await terminations();
  system.clock.setTo('2027-03-10T07:00');
  await runQuarter(admin, { [NORTH]: [paidLater], [ALDER]: [paidLater] }, '2027Q1');
  expect(await terminations()).toBe(before - 1);
  expect((await accept(north, paidLater)).body.detail).toContain('pays this carrier for the enrollee in 2027Q1');
});
