import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { inPackage, sql } from '@cler/platform';
import { writeSample } from '@cler/samples';
import { findings, importReference, reconcile, rowsOf } from '@test/files';
import { System } from '@test/system';
import { diagnosed } from './actions';

let system: System, admin, dir: string, sample;

beforeAll(async () => {
  system = await System.start();
  admin = await system.as('admin');
  dir = join(system.folder, 'sample');
  sample = writeSample(dir, { enrollees: 6000, seed: 11 });
  await importReference(system, join(dir, 'reference'));
  await admin.ok('POST', '/action-uploads?name=actions.csv', await readFile(join(dir, 'actions.csv')));
  for (const { path } of sample.files)
    await admin.ok('POST', `/transmissions?name=${basename(path)}`, await readFile(path));
  await reconcile(admin);
  await diagnosed(admin);
});
afterAll(() => system.stop());

it('gives the same cause and proposal as the command, wherever that gives one', async () => {
  const inputs = ['--reference', join(dir, 'reference'), '--actions', join(dir, 'actions.csv')];
  const args = ['reconcile', join(dir, 'files'), '--quarter', '2026Q4', ...inputs, '--out', join(dir, 'out')];
  await promisify(execFile)(process.execPath, [inPackage('dist/apps/cli/src/main.js'), ...args]);
  const expected = rowsOf(await readFile(join(dir, 'out/findings.csv'))).filter(({ cause }) => cause);
  expect(new Set(expected.map(({ cause }) => cause)).size).toBeGreaterThan(10);

  const ids = new Map((await findings(admin)).map((row) => [`${row.file}:${row.line}`, row.discrepancy_id]));
  const given = async ({ file, line }: Record<string, string>) => {
    const id = ids.get(`${file}:${line}`);
    if (id)
      return system.database.row<any>(
        sql`SELECT cause, proposed_reason, proposed_action FROM discrepancy WHERE id = ${id}`,
      );
    const transmission = await system.database.value(sql`SELECT id FROM transmission WHERE name = ${file}`);
    const { explanation } = await admin.ok('GET', `/transmissions/${transmission}/lines/${line}/diagnosis`);
    return {
      ...explanation,
      proposedReason: explanation?.proposal?.reason,
      proposedAction: explanation?.proposal?.action,
    };
  };
  for (const row of expected) {
    const { cause, proposedReason, proposedAction } = await given(row);
    expect([row.file, row.line, cause, proposedReason, proposedAction].join()).toBe(
      [row.file, row.line, row.cause, row.proposed_reason, row.proposed_action].join(),
    );
  }
});

it('counts in each group what the worklist lists under that cause', async () => {
  const { groups, unexplained } = await admin.ok('GET', '/quarters/2026Q4/cause-groups');
  for (const { cause, count, atStake } of groups) {
    const { items } = await admin.ok('GET', `/discrepancies?cause=${cause}&pageSize=500`);
    expect([count, atStake]).toEqual([items.length, items.reduce((sum, item) => sum + item.atStake, 0)]);
  }
  const { total } = await admin.ok('GET', '/discrepancies');
  expect(groups.reduce((sum, { count }) => sum + count, unexplained.count)).toBe(total);
});

it('writes no discrepancy when it is done again', async () => {
  const written = () => system.database.column(sql`SELECT xmin::text FROM discrepancy ORDER BY id`);
  const before = await written();
  await system.database.run(sql`INSERT INTO diagnosis_request (quarter) VALUES ('2026Q4')`);
  await diagnosed(admin);
  expect(await written()).toEqual(before);
});

it('ends no coverage and releases no incomplete form when every group is accepted', async () => {
  const office = await system.as('payroll', sample.files.find(({ side }) => side === 'payroll').submitter);
  let done = 0;
  for (const { cause } of (await office.ok('GET', '/quarters/2026Q4/cause-groups')).groups) {
    const preview = await office.ok('POST', '/quarters/2026Q4/group-previews', { cause });
    const outcome = await office.ok('POST', `/group-previews/${preview.id}/acceptance`);
    expect(outcome).toMatchObject({ done: preview.included, formsReleased: preview.forms });
    done += outcome.done;
  }
  expect(done).toBeGreaterThan(0);
  expect((await office.ok('GET', '/discrepancies?code=160&state=awaiting-carrier')).total).toBe(0);
  const { items } = await office.ok('GET', '/forms');
  expect(items.length).toBeGreaterThan(0);
  expect(items.filter(({ status }) => status !== 'released')).toEqual([]);
  // An SF 2809 that elects another carrier's plan ends the old enrollment, but the enrollee stays covered.
  const moved = (await office.ok('GET', '/discrepancies?code=162&pageSize=500')).items.map(({ id }) => id);
  for (const { kind, discrepancyId } of items.filter(({ endsCoverage }) => endsCoverage))
    expect([kind, moved.includes(discrepancyId)]).toEqual(['sf2809', true]);
});
