import { parseCompactDay, type RecordCode } from '@cler/fehb';
import { csvLine, FINDING_COLUMNS, findingRow, findingsOf, type Reconciliation } from '@cler/matching';
import type { CsvRow } from '@cler/tables';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { CAUSE_COLUMNS, NO_CAUSE, type CauseFinder } from './cause-columns';
import type { Transmission } from './transmissions';

export interface FindingsOptions {
  all?: boolean;
  showSsns?: boolean;
  causeOf: CauseFinder | null;
}

/** What was written, for the summary. */
export interface FindingsTally {
  byCode: Map<RecordCode, number>;
  suggestions: number;
}

const FLUSH_AT = 1 << 16;
/** Only its owner may read it: even masked, it says who is insured by whom. */
const PRIVATE = 0o600;

/** `files` are those of the run, in its order. */
export async function writeFindings(
  path: string,
  run: Reconciliation,
  files: Transmission[],
  { all = false, showSsns, causeOf }: FindingsOptions,
): Promise<FindingsTally> {
  const options = { showSsns, fileName: (file: number) => files[file]?.name ?? '' };
  const asOfDates = files.map(({ validation }) => parseCompactDay(validation.header?.asOfDate ?? '') ?? '');
  const tally: FindingsTally = { byCode: new Map(), suggestions: 0 };
  const descriptor = openSync(path, 'w', PRIVATE);
  let pending = '';
  const write = (row: CsvRow, cause: CsvRow | undefined): void => {
    pending += csvLine(causeOf && cause ? [...row, ...cause] : row);
    if (pending.length < FLUSH_AT) return;
    writeFileSync(descriptor, pending);
    pending = '';
  };
  try {
    write(FINDING_COLUMNS, CAUSE_COLUMNS);
    for (const each of run.cases({ all })) {
      for (const finding of findingsOf(each)) {
        if (finding.status === 'matched' && !all) continue;
        for (const code of finding.codes) tally.byCode.set(code, (tally.byCode.get(code) ?? 0) + 1);
        if (finding.suggestion) tally.suggestions++;
        write(findingRow(finding, options), causeOf?.(finding, each, asOfDates[(each.payroll ?? finding).file] ?? ''));
      }
    }
    if (all) for await (const finding of run.plainMatches()) write(findingRow(finding, options), NO_CAUSE);
    writeFileSync(descriptor, pending);
  } finally {
    closeSync(descriptor);
  }
  return tally;
}
