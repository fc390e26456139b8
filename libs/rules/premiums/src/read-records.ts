import type { EnrollmentRecord, Reference } from '@cler/fehb';
import { openFile } from '@cler/formats';
import { lineAt, readDetail } from '@cler/layouts';
import type { Source } from '@cler/matching';

/** Reads a file again for the records on these lines, which ascend. No other line becomes an object. */
export async function* readRecords(
  source: Source,
  reference: Reference,
  lines: readonly number[],
): AsyncGenerator<{ line: number; record: EnrollmentRecord }> {
  if (lines.length === 0) return;
  let taken = 0;
  for await (const batch of (await openFile(source, reference)).details()) {
    for (let index = 0; index < batch.count; index++) {
      const line = batch.lines[index]!;
      if (line !== lines[taken]) continue;
      yield { line, record: readDetail(batch.side, lineAt(batch, index)) };
      while (lines[taken] === line) taken++;
      if (taken === lines.length) return;
    }
  }
  throw new Error('A file no longer holds the records that it held when it was scanned.');
}
