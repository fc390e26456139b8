// One thing happens to each enrollee between two quarters. The office accepts what is proposed, and the carriers' 834s are read.
import { spawnSync } from 'node:child_process';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { STEPS } from '@cler/fehb';
import { sql } from '@cler/platform';
import { DiagnosisRequestService } from '@cler/proposals';
import { CorrectivePublisherService } from '@cler/responses';
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  fileOf,
  importReference,
  NORTH,
  PREMIUMS,
  reconcile,
  rowsOf,
  runQuarter,
  send,
  SOUTH,
  writeReference,
} from '@test/files';
import { System } from '@test/system';
import { caseOf, diagnosed } from './actions';

let count = 0;
const next = (more = {}) => enrollee(++count * 3, { effectiveDate: '20200105', ...more });
const [family, switching, carrierMoved, wrongOffice, slipped, twoPlans, hired, unbilled, dropped, vanished] =
  Array.from({ length: 10 }, () => next());
const [alwaysWrong, oldPlan, undated, draftedWrongly, correctedLate] = Array.from({ length: 5 }, () => next());
const byPayrollId = next({ ssn: '', payrollId: 'E7' });
const [gone, inheritsId] = [next({ payrollId: 'E8' }), next({ payrollId: 'E8' })];
const southerner = next({ payrollOffice: SOUTH });

const elects = (who, enrollmentCode: string) => ({
  ...{ ...who, enrollmentCode, effectiveDate: '20261004' },
  amount: PREMIUMS[enrollmentCode],
});
const slip = { ...slipped, ssn: `7${slipped.ssn.slice(1)}` };

const AGREED = [family, switching, carrierMoved, wrongOffice, slipped, twoPlans, dropped, vanished];
AGREED.push(undated, draftedWrongly, byPayrollId, gone);
const BEFORE = {
  [NORTH]: [...AGREED, elects(alwaysWrong, 'A12'), elects(correctedLate, 'A12')],
  [ALDER]: [...AGREED, alwaysWrong, correctedLate],
  [BIRCH]: [],
};
const NOW = {
  [NORTH]: [
    ...[family, alwaysWrong, correctedLate].map((who) => elects(who, 'A12')),
    ...[switching, twoPlans].map((who) => elects(who, 'B71')),
    ...[hired, inheritsId].map((who) => elects(who, 'A11')),
    { ...elects(undated, 'A12'), effectiveDate: undated.effectiveDate },
    ...[carrierMoved, wrongOffice, slipped, dropped, draftedWrongly, byPayrollId, oldPlan],
  ],
  [SOUTH]: [southerner],
  [ALDER]: [
    ...[family, switching, slip, twoPlans, unbilled, vanished, alwaysWrong, undated, correctedLate],
    elects(carrierMoved, 'A12'),
    { ...wrongOffice, payrollOffice: SOUTH },
    { ...oldPlan, enrollmentCode: 'A19' },
  ],
  [BIRCH]: [elects(twoPlans, 'B71')],
};

let system: System, admin, north, alder, birch, reference: string;

const sendLastQuarter = (submitter: string, records) =>
  send(admin, fileOf(submitter, records, { quarter: '2026Q3', processingCode: 'R' }));

/** Every discrepancy's cause and proposal, as the worklist has them. */
async function worklist() {
  await diagnosed(admin);
  const { items } = await admin.ok('GET', '/discrepancies?quarter=2026Q4&pageSize=500');
  return items.map(({ name, cause }) => `${name.split(',')[0]} ${cause ?? ''}`).sort();
}

async function received(carrier, { ssn }, pattern = /^(INS|HD|DTP\*(303|348|349))/) {
  const { items } = await carrier.ok('GET', '/corrective-files?quarter=2026Q4');
  const file = items.find(({ actions }) => actions > 0);
  const loops = String(await carrier.ok('GET', `/corrective-files/${file.id}?format=x12`)).split(/^(?=INS)/m);
  const segments = loops.filter((loop) => loop.includes(`REF*0F*${ssn}`)).flatMap((loop) => loop.split('~\n'));
  return [...new Set(segments.filter((segment) => pattern.test(segment)))];
}

beforeAll(async () => {
  system = await System.start({ CLER_NOW: '2026-12-10T07:00' });
  reference = await writeReference(join(system.folder, 'reference'));
  await writeFile(join(reference, 'successors.csv'), 'year,old_code,new_code\n2026,A19,A11\n');
  await importReference(system, reference);
  [admin, north, alder, birch] = [
    await system.as('admin'),
    await system.as('payroll', NORTH),
    await system.as('carrier', ALDER),
    await system.as('carrier', BIRCH),
  ];
  const dates = Object.fromEntries(STEPS.map((step) => [step, '2026-12-31']));
  await admin.ok('PATCH', '/quarters/2026Q3', { dates });
  await runQuarter(admin, NOW);
});
afterAll(() => system.stop());

describe('causes', () => {
  it('come when the quarter before gets its files, and stay the same when it is run', async () => {
    expect((await caseOf(north, hired)).cause).toBeNull();
    for (const [submitter, records] of Object.entries(BEFORE)) await sendLastQuarter(submitter, records);
    const unreconciled = await worklist();
    expect(unreconciled).toContain(`${family.lastName} payroll-changed`);
    await reconcile(admin, '2026Q3');
    expect(await worklist()).toEqual(unreconciled);
  });

  it.each([
    [family, 'payroll-changed'],
    [switching, 'payroll-changed'],
    [carrierMoved, 'carrier-changed'],
    [wrongOffice, 'carrier-changed'],
    [slipped, 'ssn-changed'],
    [twoPlans, 'old-plan-not-ended'],
    [hired, 'new-to-payroll'],
    [inheritsId, 'new-to-payroll'],
    [unbilled, 'new-to-carrier'],
    [dropped, 'dropped-by-carrier'],
    [byPayrollId, 'dropped-by-carrier'],
    [vanished, 'dropped-by-payroll'],
    [oldPlan, 'plan-ended'],
    [alwaysWrong, null],
  ])('are the same on the worklist and the page (%#)', async (who, cause) => {
    const found = await caseOf(north, who);
    expect([found.cause, found.explanation?.cause ?? null]).toEqual([cause, cause]);
  });

  it('need the file that they speak of', async () => {
    expect((await caseOf(admin, southerner)).cause).toBeNull();
  });

  it('are those that the command gives', async () => {
    for (const [quarter, files] of Object.entries({ '2026Q3': BEFORE, '2026Q4': NOW })) {
      await mkdir(join(system.folder, quarter));
      for (const [id, records] of Object.entries(files))
        await writeFile(join(system.folder, quarter, id), fileOf(id, records, { quarter }));
    }
    const flags = ['--quarter', '2026Q4', '--reference', reference, '--out', 'out', '--previous', '2026Q3'];
    const main = require.resolve('#dist/apps/cli/src/main');
    expect(spawnSync(process.execPath, [main, 'reconcile', '2026Q4', ...flags], { cwd: system.folder }).status).toBe(0);
    const rows = rowsOf(await readFile(join(system.folder, 'out/findings.csv')));
    expect(new Set(rows.map((row) => `${row.last_name} ${row.cause}`))).toEqual(new Set(await worklist()));
  });

  it('follow a file that replaces one which the run of that quarter took', async () => {
    expect((await caseOf(north, correctedLate)).cause).toBeNull();
    await sendLastQuarter(NORTH, [...BEFORE[NORTH].slice(0, -1), correctedLate]);
    expect((await caseOf(north, correctedLate)).cause).toBe('payroll-changed');
  });

  it('wait for the last of a stream of files, but only for a few minutes', async () => {
    const { database } = system;
    const due = () => system.get(DiagnosisRequestService).dueQuarters();
    await diagnosed(admin);
    await database.transaction(
      async () => {
        await database.run(
          sql`UPDATE transmission SET status = 'received' WHERE quarter = '2026Q3' AND status = 'accepted'`,
        );
        expect(await system.get(DiagnosisRequestService).isUpToDate('2026Q4')).toBe(false);
        expect(await due()).toEqual([]);
        await database.run(sql`UPDATE diagnosis_request SET retry_at = now() - interval '6 minutes'`);
        expect(await due()).toContain('2026Q4');
      },
      { rollBack: true },
    );
  });

  it('are not for the carrier', async () => {
    const [{ id, cause }] = await discrepanciesOf(alder, family);
    expect(cause).toBeNull();
    expect((await alder.get(`/discrepancies/${id}/diagnosis`)).status).toBeGreaterThanOrEqual(403);
  });
});

describe('successors', () => {
  it('are changed by an administrator alone, and the causes follow', async () => {
    expect((await north.delete('/successors/2026/A19/A11')).status).toBe(403);
    await admin.ok('DELETE', '/successors/2026/A19/A11');
    expect((await caseOf(north, oldPlan)).cause).toBeNull();
    await admin.ok('POST', '/successors', { year: 2026, oldCode: 'a19', newCode: 'A11' });
    expect((await caseOf(north, oldPlan)).cause).toBe('plan-ended');
    const { items } = await admin.ok('GET', '/audit?action=successor.remove');
    expect(items).toHaveLength(1);
  });

  it('are replaced a year at a time, and not at all by a table with a fault', async () => {
    const load = (rows: string) => admin.put('/successors?name=successors.csv', `Year,Old code,New code\n${rows}`);
    await load('2027,A12,A11\n2027,B71,A11\n');
    expect((await load('2027,b71,a12\n')).body).toEqual({ years: [2027], successors: 1 });
    expect((await load('2027,A12,A11\n27,A11,B71\n')).body.problems).toMatchObject([
      { where: expect.stringMatching(/3/) },
    ]);
    expect(await north.ok('GET', '/successors')).toMatchObject([
      { year: 2027, oldCode: 'B71', newCode: 'A12', oldName: 'Birch plan, Self' },
      { year: 2026, oldCode: 'A19', newCode: 'A11', oldName: null },
    ]);
  });
});

describe('the office', () => {
  it('cannot accept a reinstatement with a termination that it has drafted', async () => {
    const { id } = await caseOf(north, draftedWrongly);
    const form = await north.ok('POST', `/discrepancies/${id}/forms`, { kind: 'sf2810' });
    expect(form.content.change).toBe('reinstatement');
    const content = { ...form.content, change: 'termination', extensionApplies: true };
    await north.ok('PUT', `/forms/${form.id}`, { content });
    expect(await north.ok('POST', `/discrepancies/${id}/acceptance`, {})).toMatchObject({
      answered: false,
      problems: [{ where: 'change' }],
    });
  });

  it('accepts singly', async () => {
    for (const who of [wrongOffice, slipped, oldPlan]) {
      const { id } = await caseOf(north, who);
      expect(await north.ok('POST', `/discrepancies/${id}/acceptance`, {})).toMatchObject({ answered: true });
    }
  });

  it.each([
    ['payroll-changed', 3, [undated]],
    ['old-plan-not-ended', 2, []],
    ['dropped-by-carrier', 2, [draftedWrongly]],
    ['new-to-payroll', 2, []],
    ['new-to-carrier', 1, []],
    ['dropped-by-payroll', 0, [vanished]],
  ])('accepts %s as a group', async (cause, done, leftOut) => {
    const preview = await north.ok('POST', '/quarters/2026Q4/group-previews', { cause });
    const outcome = await north.ok('POST', `/group-previews/${preview.id}/acceptance`, {});
    expect(outcome).toMatchObject({ done, refused: leftOut.length });
    for (const who of leftOut) expect((await caseOf(north, who)).state).toBe('open');
  });
});

describe('the carriers', () => {
  beforeAll(() => system.get(CorrectivePublisherService).publishFirst('2026Q4'));

  it.each([
    ['a change of code', family, ['INS*Y*18*001*29*A***AC', 'DTP*303*D8*20261004', 'HD*001**HLT*A12']],
    ['an ended plan', oldPlan, ['INS*Y*18*001*29*A***AC', 'DTP*303*D8*20260101', 'HD*001**HLT*A11']],
    ['the right office', wrongOffice, ['INS*Y*18*001*XT*A***AC', 'DTP*303*D8*20260901', 'HD*001**HLT*A11']],
    ['the right SSN', slipped, ['INS*Y*18*001*25*A***AC', 'DTP*303*D8*20260901', 'HD*001**HLT*A11']],
    ['an enrollment', hired, ['INS*Y*18*021*28*A***AC', 'HD*021**HLT*A11', 'DTP*348*D8*20261004']],
    ['a reinstatement', dropped, ['INS*Y*18*025*41*A***AC', 'HD*025**HLT*A11', 'DTP*348*D8*20260901']],
    ['the end of an old plan', twoPlans, ['INS*Y*18*024*22*A***AC', 'HD*024**HLT*A11', 'DTP*349*D8*20261003']],
    ['a change of carrier', switching, ['INS*Y*18*024*22*A***AC', 'HD*024**HLT*A11', 'DTP*349*D8*20261003']],
    ['nothing of someone whom payroll dropped', vanished, []],
  ])('get %s', async (_, who, segments) => {
    expect(await received(alder, who)).toEqual(segments);
  });

  it('enroll whoever changed to them, unless they have already', async () => {
    expect(await received(birch, switching)).toEqual([
      'INS*Y*18*021*28*A***AC',
      'HD*021**HLT*B71',
      'DTP*348*D8*20261004',
    ]);
    expect(await received(birch, twoPlans)).toEqual([]);
  });
});
