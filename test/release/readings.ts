import type { Client } from '@test/client';
import { rowsOf } from '@test/files';

/** What the release fixture is read by, whole SSNs included. `ids` are those of the busy quarter. */
export function pathsToRead(ids: Record<string, number>): string[] {
  return [
    ...[
      '/submitters',
      '/plans?year=2026',
      '/codes',
      '/policy',
      '/quarters/2026Q4',
      '/quarters/2026Q4/overview',
      '/transmissions?quarter=2026Q4',
    ],
    ...['/discrepancies?quarter=2026Q4', '/quarters/2026Q4/findings.csv?reveal=true', '/action-uploads?quarter=2026Q4'],
    ...[
      `/transmissions/${ids.transmission}`,
      `/transmissions/${ids.transmission}/errors.csv?reveal=true`,
      `/enrollees/${ids.transmission}/2?reveal=true`,
    ],
    ...[
      `/discrepancies/${ids.answered}?reveal=true`,
      `/discrepancies/${ids.discrepancy}/diagnosis`,
      `/entry-batches/${ids.batch}/records`,
    ],
    ...[`/forms/${ids.form}?reveal=true`, `/forms/${ids.draft}?reveal=true`, `/corrective-files/${ids.correctiveFile}`],
    ...[`/discrepancies/${ids.answered}/documents`, `/family-reviews/${ids.review}?reveal=true`],
    ...[`/family-reviews/${ids.review}/documents`, `/balances/${ids.balance}?reveal=true`, `/debts/${ids.debt}`],
  ];
}

export async function readAll(admin: Client, paths: string[]) {
  const answers = {};
  for (const path of paths) {
    const answer = await admin.ok('GET', path);
    answers[path] = path.includes('.csv') ? rowsOf(answer) : answer;
  }
  return answers;
}

/** A later release may know more codes, offer more moves, and find a cause where there was none. */
export function allowingAdditions(answer) {
  if (Array.isArray(answer)) return answer.map(allowingAdditions);
  if (answer === null || typeof answer !== 'object') return answer;
  return Object.fromEntries(
    Object.entries(answer)
      .filter(([key, value]) => key !== 'cause' || value !== null)
      .map(([key, value]) => [
        key,
        ['file', 'record', 'moves'].includes(key) && Array.isArray(value)
          ? expect.arrayContaining(value)
          : allowingAdditions(value),
      ]),
  );
}
