import type { Successor } from '@cler/fehb';
import { BadCell, codeCell, idCell, readTable, type CellReader, type Columns } from '@cler/tables';

const yearCell: CellReader<number> = (text) => {
  const year = codeCell(text).replace(/[ .]/, '');
  if (!/^(19|20)\d\d$/.test(year)) throw new BadCell("It must be the new code's first plan year, as in 2026.");
  return Number(year);
};

const COLUMNS = {
  year: { read: yearCell, needs: 'value', spellings: ['plan year', 'first year'] },
  old_code: { read: idCell(3), needs: 'value', spellings: ['old enrollment code', 'ended code', 'old'] },
  new_code: {
    read: idCell(3),
    needs: 'value',
    spellings: ['new enrollment code', 'successor', 'successor code', 'new'],
  },
} satisfies Columns;

/** Which enrollment codes took the place of those that ended. One may have several, as when a plan is split by region. */
export async function readSuccessors(bytes: Buffer, fileName: string): Promise<Successor[]> {
  const { rows } = await readTable(bytes, fileName, COLUMNS, (row, refuse) => {
    if (row.old_code === row.new_code) refuse('new_code', 'It is the same as the old code. Correct one of them.');
  });
  const byKey = new Map(
    rows.map(({ year, old_code: oldCode, new_code: newCode }) => [
      `${year}${oldCode}${newCode}`,
      { year, oldCode, newCode },
    ]),
  );
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, successor]) => successor);
}
