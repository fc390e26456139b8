import { SIDES, type Side } from '@cler/fehb';
import { hashOf, mix } from '../hashing';
import type { KeysOf } from './blocks';
import type { EntryAt, Rows } from './entry';

/** A set of texts that finds those with which a name begins. */
class Beginnings {
  private readonly texts = new Set<string>();
  private readonly lengths: number[] = [];

  add(text: string): void {
    if (text === '') return;
    this.texts.add(text);
    if (!this.lengths.includes(text.length)) this.lengths.push(text.length);
  }

  of(name: string): string[] {
    const found = [];
    for (const length of this.lengths)
      if (length <= name.length && this.texts.has(name.slice(0, length))) found.push(name.slice(0, length));
    return found;
  }
}

// What a key stands for, beside a text.
const CUT = { payroll: 1, carrier: 2 };
const WHOLE_NAME = 3;

/** Keys for one part of the name: itself, and each cut-short name of either side that it is or begins with. */
class PartKeys {
  private readonly cut = { payroll: new Beginnings(), carrier: new Beginnings() };

  addCut(side: Side, text: string): void {
    this.cut[side].add(text);
  }

  of(side: Side, text: string, isCut: boolean): number[] {
    const other = side === 'payroll' ? 'carrier' : 'payroll';
    const keys = [hashOf(text)];
    for (const beginning of this.cut[other].of(text)) keys.push(mix(CUT[other], hashOf(beginning)));
    if (isCut) keys.push(mix(CUT[side], hashOf(text)));
    return keys;
  }
}

/** Keys that two entries share when their names agree. With `full`, both must also have a first name. */
export function nameKeys(among: Rows, entryAt: EntryAt, { full }: { full: boolean }): KeysOf {
  const [firstKeys, lastKeys] = [new PartKeys(), new PartKeys()];
  // The length of every name that a whole name might begin with.
  const wholeLengths = new Set<number>();
  let anyWhole = false;
  for (const side of SIDES) {
    for (const row of among[side]) {
      const { first, firstCut, last, lastCut } = entryAt(row);
      if (firstCut) firstKeys.addCut(side, first);
      if (lastCut) lastKeys.addCut(side, last);
      if (side === 'carrier') wholeLengths.add(last.length + first.length);
      else if (first === '') anyWhole = true;
    }
  }

  return ({ first, firstCut, last, lastCut }, side) => {
    const keys: number[] = [];
    const lasts = lastKeys.of(side, last, lastCut);
    if (first !== '') {
      for (const firstKey of firstKeys.of(side, first, firstCut))
        for (const lastKey of lasts) keys.push(mix(lastKey, firstKey));
      if (side === 'carrier' && anyWhole) keys.push(mix(WHOLE_NAME, hashOf(last + first)));
    } else if (side === 'payroll') {
      for (const length of wholeLengths) if (length <= last.length) keys.push(mix(WHOLE_NAME, hashOf(last, 0, length)));
    }
    if (!full && anyWhole && (side === 'carrier' || first === '')) keys.push(...lasts);
    return keys;
  };
}
