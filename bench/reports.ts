import { formatCount } from '@cler/fehb';
import type { Caller } from './caller';
import { QUARTER } from './command';
import { secondsOf } from './measured-process';
import { result, seconds, section } from './results';

const SUMMARIES = [
  'discrepancy-summary',
  'reason-summary',
  'action-summary',
  'response-summary',
  'proposals',
  'office-scorecard',
  'carrier-scorecard',
  'office-transmissions',
  'non-submitters',
];
const COMPARISONS = ['enrollment-changes', 'carrier-gains-losses', 'carrier-enrollment'];

export async function reports(admin: Caller): Promise<void> {
  section('Reports on two quarters, for the whole program');
  const fetch = (name: string, format = 'json'): Promise<number> =>
    admin.drain('GET', `/api/v1/reports/${name}?quarter=${QUARTER}&format=${format}`);
  for (const name of [...SUMMARIES, ...COMPARISONS]) result(name, seconds(await secondsOf(() => fetch(name))));
  const started = performance.now();
  const lines = await fetch('office-discrepancies', 'csv');
  result(`office-discrepancies as CSV, ${formatCount(lines)} lines`, seconds((performance.now() - started) / 1000));
}
