import type { Side } from '@cler/fehb';
import type { KeysOf } from './blocks';
import type { Entry, Sides } from './entry';

/** A set of texts that finds those with which a name begins. */
class Beginnings {
  private readonly texts = new Set<string>();
  private readonly lengths = new Set<number>();

  add(text: string): void {
    if (text === '') return;
    this.texts.add(text);
    this.lengths.add(text.length);
  }

  of(name: string): string[] {
    const found = [];
    for (const length of this.lengths)
      if (length <= name.length && this.texts.has(name.slice(0, length))) found.push(name.slice(0, length));
    return found;
  }
}

/** Keys for one part of the name: itself, and each cut-short name of either side that it is or begins with. */
function partKeys(among: Sides, part: 'first' | 'last'): (entry: Entry, side: Side) => string[] {
  const isCut = part === 'first' ? (entry: Entry) => entry.firstCut : (entry: Entry) => entry.lastCut;
  const cut = { payroll: new Beginnings(), carrier: new Beginnings() };
  for (const entry of among.payroll) if (isCut(entry)) cut.payroll.add(entry[part]);
  for (const entry of among.carrier) if (isCut(entry)) cut.carrier.add(entry[part]);
  return (entry, side) => {
    const other = side === 'payroll' ? 'carrier' : 'payroll';
    const keys = [entry[part]];
    for (const beginning of cut[other].of(entry[part])) keys.push(`${other}:${beginning}`);
    if (isCut(entry)) keys.push(`${side}:${entry[part]}`);
    return keys;
  };
}

/** Keys that two entries share exactly when their names agree. With `full`, both must also have a first name. */
export function nameKeys(among: Sides, { full }: { full: boolean }): KeysOf {
  const [firstKeys, lastKeys] = [partKeys(among, 'first'), partKeys(among, 'last')];
  const anyWhole = among.payroll.some(({ first }) => first === '');
  const wholeNames = new Beginnings();
  if (anyWhole) for (const { first, last } of among.carrier) if (first !== '') wholeNames.add(last + first);

  return (entry, side) => {
    const keys = [];
    const lasts = lastKeys(entry, side);
    if (entry.first !== '') {
      for (const first of firstKeys(entry, side)) for (const last of lasts) keys.push(`${last},${first}`);
      if (side === 'carrier' && anyWhole) keys.push(`=${entry.last}${entry.first}`);
    } else if (side === 'payroll') for (const whole of wholeNames.of(entry.last)) keys.push(`=${whole}`);
    if (!full && anyWhole && (side === 'carrier' || entry.first === '')) keys.push(...lasts);
    return keys;
  };
}
