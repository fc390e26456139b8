import type { Keyring } from '@cler/encryption';
import type { Side } from '@cler/fehb';
import { foldName } from '@cler/matching';
import type { FindingDetail, FoundRecord } from './finding-detail';

const ENTRIES_PER_BLOCK = 5000;
const SAME_AS_PAYROLL = '=';

/** What a discrepant finding is sorted and searched by. A name is folded, last name first, and empty for a missing record. */
export interface NameEntry extends Record<Side, string> {
  findingId: number;
  /** It ascends with the names, and is NaN until `inNameOrder` has set it. */
  nameOrder: number;
  /** The last four digits of each SSN or id, with spaces between them. */
  lastFours: string;
}

export function nameEntryOf(findingId: number, { payroll, carrier }: FindingDetail): NameEntry {
  const lastFours = new Set([...lastFoursOf(payroll?.filled), ...lastFoursOf(carrier?.filled)]);
  return {
    findingId,
    nameOrder: NaN,
    payroll: nameOf(payroll),
    carrier: nameOf(carrier),
    lastFours: [...lastFours].join(' '),
  };
}

/** A payroll id counts only where there is no SSN, since only then does a list show it. */
export function lastFoursOf({ ssn, pseudoSsn, annuitantSsn, payrollId }: FoundRecord['filled'] = {}): string[] {
  const ids = [ssn, pseudoSsn, annuitantSsn].filter(Boolean);
  return (ids.length ? ids : [payrollId]).map((id = '') => id.slice(-4)).filter(isLastFour);
}

export function isLastFour(text: string): boolean {
  return /^\d{4}$/.test(text);
}

/**
 * Sorts the entries, and numbers each new one between its neighbors, so that a rerun leaves the others' rows alone.
 * Equal names get different numbers, or else the most common ones could be told by their counts.
 */
export function inNameOrder(numbered: NameEntry[], added: NameEntry[]): NameEntry[] {
  const entries = numbered.concat(added).sort(byName);
  let [below, firstNew] = [0, 0];
  for (let index = 0; index <= entries.length; index++) {
    const above = entries[index]?.nameOrder ?? below + index - firstNew + 1;
    if (Number.isNaN(above)) continue;
    const step = (above - below) / (index - firstNew + 1);
    entries.slice(firstNew, index).forEach((entry, at) => (entry.nameOrder = below + step * (at + 1)));
    [below, firstNew] = [above, index + 1];
  }
  // A gap can be divided only so often.
  const ascends = entries.every(({ nameOrder }, index) => nameOrder > (entries[index - 1]?.nameOrder ?? 0));
  if (!ascends) entries.forEach((entry, index) => (entry.nameOrder = index + 1));
  return entries;
}

/** A block has a line of five tab-separated fields for each entry. This is a stored format: a later release must still read it. */
export function linesOf(entries: NameEntry[]): string {
  const lineOf = ({ findingId, nameOrder, payroll, carrier, lastFours }: NameEntry): string =>
    `${findingId}\t${nameOrder}\t${payroll}\t${carrier === payroll ? SAME_AS_PAYROLL : carrier}\t${lastFours}\n`;
  return entries.map(lineOf).join('');
}

export function sealNames(keyring: Keyring, entries: NameEntry[]): Buffer[] {
  const blocks: Buffer[] = [];
  for (let at = 0; at < entries.length; at += ENTRIES_PER_BLOCK)
    blocks.push(keyring.seal(Buffer.from(linesOf(entries.slice(at, at + ENTRIES_PER_BLOCK)))));
  return blocks;
}

export function unsealNames(keyring: Keyring, block: Uint8Array): string {
  return keyring.unseal(Buffer.from(block)).toString();
}

/** The entries of unsealed blocks. Given a text, only those whose line holds it, which is much quicker. */
export function* entriesIn(blocks: string[], holding = '\t'): Generator<NameEntry> {
  for (const block of blocks) {
    for (let at = block.indexOf(holding); at >= 0;) {
      const end = block.indexOf('\n', at);
      const line = block.slice(block.lastIndexOf('\n', at) + 1, end);
      const [findingId, nameOrder, payroll = '', carrier = '', lastFours = ''] = line.split('\t');
      yield {
        findingId: Number(findingId),
        nameOrder: Number(nameOrder),
        payroll,
        carrier: carrier === SAME_AS_PAYROLL ? payroll : carrier,
        lastFours,
      };
      at = block.indexOf(holding, end);
    }
  }
}

function nameOf(found: FoundRecord | null): string {
  return found ? `${foldName(found.filled.lastName ?? '')} ${foldName(found.filled.firstName ?? '')}` : '';
}

export function byName(first: NameEntry, second: NameEntry): number {
  const [a, b] = [first.payroll || first.carrier, second.payroll || second.carrier];
  return a < b ? -1 : Number(a > b);
}
