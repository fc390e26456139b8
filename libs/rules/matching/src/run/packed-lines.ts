import { FOUR_SPACES } from '../edit/field-bytes';

/** Half of a line is filling. UTF-8 has no byte from this one up, so each stands for 4, 8, … 32 spaces. */
const FIRST_RUN = 0xf8;
const LAST_RUN = 0xff;

/** Copies a line to `at` with its runs of spaces made short, and returns where it ends. It never grows. */
export function packLine(source: DataView, from: number, to: number, target: DataView, at: number): number {
  for (let run = LAST_RUN; from + 4 <= to; from += 4) {
    const word = source.getInt32(from, true);
    if (word !== FOUR_SPACES) {
      target.setInt32(at, word, true);
      at += 4;
      run = LAST_RUN;
    } else if (run === LAST_RUN) target.setUint8(at++, (run = FIRST_RUN));
    else target.setUint8(at - 1, ++run);
  }
  while (from < to) target.setUint8(at++, source.getUint8(from++));
  return at;
}

/** Writes a packed line out to the start of `target`, and returns its length. */
export function unpackLine(source: DataView, from: number, to: number, target: DataView): number {
  let at = 0;
  while (from < to) {
    const byte = source.getUint8(from);
    if (byte >= FIRST_RUN) {
      for (let run = FIRST_RUN; run <= byte; run++, at += 4) target.setInt32(at, FOUR_SPACES, true);
      from++;
    } else if (from + 4 <= to) {
      target.setInt32(at, source.getInt32(from, true), true);
      from += 4;
      at += 4;
    } else target.setUint8(at++, source.getUint8(from++));
  }
  return at;
}
