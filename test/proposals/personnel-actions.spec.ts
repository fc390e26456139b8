import { sql } from '@cler/platform';
import { ALDER, enrollee, importReference, NORTH, runQuarter, SOUTH, WEST } from '@test/files';
import { System } from '@test/system';
import writeXlsxFile from 'write-excel-file/node';
import { actionsCsv, caseOf, diagnosed, upload, type Row } from './actions';

const people = Array.from({ length: 10 }, (_, n) => enrollee(n + 1));
const [cancelled, corrected, repeated, kept, foreign, inWorkbook, refused, removed, rehired, reissued] = people;
const moved = enrollee(20);
const resignation = (who): Row => [who, '317', '2026-10-03'];
const cancellation = (who): Row => [who, '001', '2026-10-03', { corrected_noa: '317' }];

let system: System, admin, north, south;

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  [admin, north, south] = [
    await system.as('admin'),
    await system.as('payroll', NORTH),
    await system.as('payroll', SOUTH),
  ];
  await runQuarter(admin, { [NORTH]: [moved], [SOUTH]: [], [ALDER]: [...people, { ...moved, payrollOffice: SOUTH }] });
});
afterAll(() => system.stop());

describe('an upload', () => {
  it('nets a later cancellation against an earlier upload, with no warning', async () => {
    const first = await upload(north, NORTH, resignation(cancelled));
    expect(await caseOf(north, cancelled)).toMatchObject({ cause: 'separated' });
    const second = await upload(north, NORTH, cancellation(cancelled));
    expect(second).toMatchObject({ rows: 1, added: 1, warnings: [] });
    expect(await caseOf(north, cancelled)).toMatchObject({
      cause: null,
      history: [
        { fate: 'cancelled', note: `Cancelled by row 2 of upload ${second.id}.` },
        { fate: 'applied', note: `Cancels the resignation (317) on row 2 of upload ${first.id}.` },
      ],
    });
  });

  it('warns by row, counts the row all the same, and folds in a later correction', async () => {
    const { id, warnings } = await upload(
      north,
      NORTH,
      [corrected, '101', '2020-01-05'],
      [corrected, '302', '2026-10-31'],
    );
    expect(warnings).toEqual([{ row: 3, message: expect.stringContaining('needs an FEHB remark') }]);
    expect(await north.ok('GET', `/action-uploads/${id}`)).toMatchObject({ warningCount: 1, warnings });
    expect((await caseOf(north, corrected)).cause).toBe('unclear-separation');
    await upload(north, NORTH, [corrected, '002', '2026-10-31', { corrected_noa: '302', remarks: '389' }]);
    expect((await caseOf(north, corrected)).cause).toBe('retired');
  });

  it('adds nothing when its rows come again, and keeps a row for as long as any upload holds it', async () => {
    const first = await upload(north, NORTH, resignation(repeated));
    expect(await upload(north, NORTH, resignation(repeated))).toMatchObject({ id: null, rows: 1, added: 0 });
    const second = await upload(north, NORTH, [repeated, '101', '2020-01-05'], resignation(repeated));
    expect(second).toMatchObject({ rows: 2, added: 1 });
    expect((await caseOf(north, repeated)).history).toHaveLength(2);
    await north.ok('DELETE', `/action-uploads/${first.id}`);
    expect((await caseOf(north, repeated)).cause).toBe('separated');
  });

  it('takes a cancelled action that is issued again, and counts it as new', async () => {
    await upload(north, NORTH, resignation(reissued));
    await upload(north, NORTH, cancellation(reissued));
    expect(await upload(north, NORTH, resignation(reissued), cancellation(reissued))).toMatchObject({ id: null });
    expect(await upload(north, NORTH, resignation(reissued))).toMatchObject({ id: expect.any(Number), added: 1 });
    expect(await caseOf(north, reissued)).toMatchObject({
      explanation: { cause: 'separated', evidence: expect.stringContaining('was once cancelled'), proposal: null },
      history: [{ fate: 'stands' }, { fate: 'undone' }],
    });
  });

  it('explains nothing once it is removed', async () => {
    const { id } = await upload(admin, NORTH, resignation(removed));
    expect((await caseOf(north, removed)).cause).toBe('separated');
    expect((await north.ok('GET', '/action-uploads')).items[0]).toMatchObject({
      id,
      officeId: NORTH,
      quarter: '2026Q4',
    });
    await north.ok('DELETE', `/action-uploads/${id}`);
    expect(await caseOf(north, removed)).toMatchObject({ cause: null, history: [] });
  });

  it('may be a workbook in a form', async () => {
    const rows = [
      ['Payroll office', 'SSN', 'NOA', 'Effective date'],
      [Number(NORTH), Number(inWorkbook.ssn), 460, '10/4/2026'],
    ];
    const form = new FormData();
    form.set('file', new Blob([await writeXlsxFile(rows).toBuffer()]), `of ${inWorkbook.ssn}.xlsx`);
    const answer = await north.ok('POST', '/action-uploads', form);
    expect(answer).toMatchObject({ added: 1, name: `of •••••${inWorkbook.ssn.slice(5)}.xlsx` });
    expect(answer.notices).not.toEqual([]);
    expect((await caseOf(north, inWorkbook)).cause).toBe('nonpay');
  });

  it.each([
    ["another office's row", () => north, actionsCsv(SOUTH, [resignation(refused)]), 'row 2, column payroll_office'],
    ['an unknown office', () => admin, actionsCsv('09999999', [resignation(refused)]), 'row 2, column payroll_office'],
    [
      'a day that is none',
      () => north,
      actionsCsv(NORTH, [resignation(refused), [refused, '317', '2026-02-30']]),
      'row 3',
    ],
  ])('is refused whole for %s', async (_, client, csv, where) => {
    const before = await admin.ok('GET', '/action-uploads');
    const { status, body } = await client().post('/action-uploads?name=a.csv', csv);
    expect(status).toBe(400);
    expect(JSON.stringify(body)).toContain(where);
    expect(await admin.ok('GET', '/action-uploads')).toEqual(before);
  });
});

it('leaves a kept action out of netting, also when it is sent again, until the mark is taken off', async () => {
  await upload(north, NORTH, resignation(kept), cancellation(kept));
  const mark = async (keep: boolean) =>
    north.ok('PUT', `/personnel-actions/${(await caseOf(north, kept)).history[0].id}/keep`, { keep });
  await mark(true);
  await upload(north, NORTH, resignation(kept), cancellation(kept), [kept, '101', '2020-01-05']);
  expect(await caseOf(north, kept)).toMatchObject({ cause: 'separated', history: [{ fate: 'kept' }, {}, {}] });
  await mark(false);
  expect((await caseOf(north, kept)).cause).toBeNull();
});

it('proposes no termination for someone whom another office has hired since', async () => {
  await upload(north, NORTH, resignation(rehired));
  await upload(admin, WEST, [rehired, '130', '2026-10-04']);
  expect(await caseOf(north, rehired)).toMatchObject({
    cause: 'transferred',
    explanation: { proposal: { action: 630, otherOffice: WEST } },
    history: [{ officeId: NORTH }],
  });
});

describe('who sees what', () => {
  it('takes no cause from an office that the discrepancy does not concern, and shows that office nothing', async () => {
    await upload(south, SOUTH, resignation(foreign));
    const seen = await caseOf(north, foreign);
    expect(seen).toMatchObject({ cause: null, history: [] });
    expect((await south.get(`/discrepancies/${seen.id}/diagnosis`)).status).toBe(404);
  });

  it("gives the cause from the other office's action, but not what the action says", async () => {
    await upload(south, SOUTH, [moved, '352', '2026-10-17', { gaining_office: NORTH }]);
    const seen = await caseOf(north, moved);
    expect(seen).toMatchObject({ cause: 'transferred', history: [] });
    expect(seen.explanation.evidence).toContain(SOUTH);
    expect(seen.explanation.evidence).not.toMatch(/352|October/);
    expect((await caseOf(admin, moved)).history).toMatchObject([{ officeId: SOUTH }]);
    expect((await south.get(`/discrepancies/${seen.id}/diagnosis`)).status).toBe(404);
  });

  it("hides an office's uploads and actions from other offices, and all of them from carriers", async () => {
    const { id, history } = await caseOf(north, cancelled);
    const carrier = await system.as('carrier', ALDER);
    const tries = (client) => [
      client.get(`/action-uploads/${history[0].uploadId}`),
      client.delete(`/action-uploads/${history[0].uploadId}`),
      client.put(`/personnel-actions/${history[0].id}/keep`, { keep: true }),
      client.get(`/discrepancies/${id}/diagnosis`),
    ];
    expect((await Promise.all(tries(south))).map(({ status }) => status)).toEqual([404, 404, 404, 404]);
    expect((await Promise.all(tries(carrier))).map(({ status }) => status)).toEqual([404, 403, 403, 404]);
    expect((await south.ok('GET', '/action-uploads')).items.map(({ officeId }) => officeId)).toEqual([SOUTH, SOUTH]);
  });

  it('stores and shows no SSN, and audits each use', async () => {
    const stored = await system.database.column(sql`
      SELECT a::text FROM personnel_action a UNION ALL SELECT u::text FROM action_upload u UNION ALL SELECT e::text FROM audit_entry e`);
    const texts = stored.join() + JSON.stringify(await caseOf(north, repeated));
    for (const { ssn } of people) expect(texts).not.toMatch(new RegExp(`${ssn}|${Buffer.from(ssn).toString('hex')}`));
    expect(await system.database.column(sql`SELECT DISTINCT action FROM audit_entry`)).toEqual(
      expect.arrayContaining(['actions.upload', 'actions.view', 'actions.remove', 'actions.mark', 'diagnosis.view']),
    );
  });
});

describe("a termination that an earlier version proposed on another office's action", () => {
  async function plant() {
    const { id } = await caseOf(north, foreign);
    await system.database.run(
      sql`UPDATE discrepancy SET cause = 'separated', proposed_reason = 520, proposed_action = 610 WHERE id = ${id}`,
    );
    return async () => {
      await diagnosed(await system.as('admin'));
      expect(await system.database.row(sql`SELECT cause, proposed_action FROM discrepancy WHERE id = ${id}`)).toEqual({
        cause: null,
        proposedAction: null,
      });
    };
  }

  it('is checked again when its quarter comes back from the archive', async () => {
    const expectItGone = await plant();
    await system.database.transaction(async () => {
      await system.database.run(sql`UPDATE quarter SET archived_at = now() WHERE quarter = '2026Q4'`);
      await system.database.run(sql`UPDATE quarter SET archived_at = NULL WHERE quarter = '2026Q4'`);
    });
    await expectItGone();
  });

  it('is checked again by the upgrade', async () => {
    const expectItGone = await plant();
    await system.database.run(sql`DROP FUNCTION request_diagnosis_of_restored_quarter CASCADE`);
    await system.database.run(sql`DELETE FROM migrations WHERE name LIKE 'ReviewProposals%'`);
    await system.restart();
    await expectItGone();
  });
});
