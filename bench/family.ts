import { join } from 'node:path';
import { formatCount } from '@cler/fehb';
import type { Sample } from '@cler/samples';
import { median, reconcile, ROUNDS } from './command';
import { MeasuredProcess, type Cost } from './measured-process';
import { cost, mib, percentile, result, seconds, section, times } from './results';

/** What the check adds is the run with members, less the run without and the time to read them. */
export async function familyCommand(dir: string, { familyTables }: Sample): Promise<void> {
  const members = familyTables.reduce((sum, table) => sum + table.members, 0);
  section(`${formatCount(members)} family members in the command, in turns, median of ${ROUNDS}`);
  const [without, withMembers, reading]: [Cost[], Cost[], number[]] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    without.push(await reconcile(dir));
    withMembers.push(await reconcile(dir, '--family', join(dir, 'family')));
    const reader = new MeasuredProcess([join(__dirname, 'read-family.js'), dir]);
    await reader.ended();
    reading.push(Number(reader.output));
  }
  const [before, after, read] = [median(without), median(withMembers), percentile(reading, 0.5)];
  const added = after.seconds - before.seconds - read;
  result('`cler reconcile`', cost(before));
  result('With `--family`', cost(after));
  result('Reading the tables', seconds(read));
  result('Added by the check', `${seconds(added)}, ${times(added, before.seconds)}; ${mib(after.mib - before.mib)}`);
}
