import { scoreCauses } from '@cler/samples';
import { spawnSync } from 'node:child_process';
import { readCsv, scratchFolder } from './commands.fixture';

const scratch = scratchFolder();
const MAIN = require.resolve('#dist/apps/cli/src/main');
const QUARTERS = ['2026Q3', '2026Q4', '2027Q1'];

function cler(...args: string[]) {
  const { status, stderr } = spawnSync(process.execPath, [MAIN, ...args], { cwd: scratch, encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
}

beforeAll(() => {
  for (const quarter of QUARTERS)
    cler('sample', '--enrollees', '40000', '--seed', 'causes', '--quarter', quarter, '--out', quarter);
});

describe.each([
  ['2026Q4', '2026Q3'],
  ['2027Q1', '2026Q4'],
])('the sample of %s, with the files of %s', (quarter, before) => {
  let planted, found;

  beforeAll(() => {
    cler(
      ...['reconcile', `${quarter}/files`, '--quarter', quarter, '--reference', `${quarter}/reference`],
      ...['--actions', `${quarter}/actions.csv`, '--previous', `${before}/files`, '--out', `${quarter}/out`],
    );
    [planted, found] = [readCsv(scratch, `${quarter}/planted.csv`), readCsv(scratch, `${quarter}/out/findings.csv`)];
  });

  it('has a cause for nine discrepancies in ten, and nine in ten of those are right', async () => {
    const { discrepancies, withCause, right } = await scoreCauses(planted, found);
    expect(withCause / discrepancies).toBeGreaterThan(0.9);
    expect(right / withCause).toBeGreaterThan(0.93);
  });

  it('keeps some that nothing explains, and some whose evidence misleads', async () => {
    const { discrepancies, withCause, right } = await scoreCauses(planted, found);
    expect(withCause / discrepancies).toBeLessThan(0.96);
    expect(right / withCause).toBeLessThan(0.98);
  });

  it('proposes a termination for every separation, and for nobody whom the actions show as employed', () => {
    const faults = new Map(planted.map(({ file, line, fault }) => [`${file}:${line}`, fault]));
    const ending = found.filter(({ codes, proposed_action }) => codes === '160' && /^6[12]/.test(proposed_action));
    const separations = found.filter(({ cause, suggested_line }) => cause === 'separated' && !suggested_line);
    expect(separations.length).toBeGreaterThan(50);
    expect(ending).toEqual(expect.arrayContaining(separations));
    // The office has not yet sent the cancellation of a withdrawn resignation, so no rule could know.
    expect(['separated', 'nonpay-expired', 'resignation-withdrawn']).toEqual(
      expect.arrayContaining(ending.map(({ file, line }) => faults.get(`${file}:${line}`))),
    );
  });

  it('has many faults of an ended plan only where the year turns', () => {
    const ofEndedPlan = found.filter(({ cause }) => cause === 'plan-ended').length;
    expect(ofEndedPlan > 50).toBe(quarter.endsWith('Q1'));
  });
});
