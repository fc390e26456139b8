import type { Side } from '@cler/fehb';
import { PRINT_HIGH, PRINT_LOW, SCAN_WIDTH, SSN, type Scan } from './scan';

/** What the SSN join leaves to do for a record. */
export const FATE = {
  /** No SSN, none like it on the other side, or several on a side: the rules decide. */
  open: 0,
  /** The only two records with their SSN, so the first rule pairs them; they are still to be compared. */
  paired: 1,
  /** Paired so, and known from the fingerprints to have nothing to report. */
  matched: 2,
} as const;

/** For each record of a side, in order. A partner is the other side's record, and counts only where the fate is not open. */
export interface Joined {
  fates: Uint8Array;
  partners: Int32Array;
}

const [SLOT_SSN, SLOT_HIGH, SLOT_LOW, SLOT_RECORD, SLOT_WIDTH] = [0, 1, 2, 3, 4];
const SEVERAL = -1;
const SLOTS_PER_RECORD = 1.4;

export const sizeOf = (scans: Scan[]): number => scans.reduce((sum, scan) => sum + scan.length / SCAN_WIDTH, 0);

/** Where the SSN is in the table, or else where it would go. */
function slotOf(table: Int32Array, slots: number, ssn: number): number {
  const mixed = Math.imul(ssn ^ (ssn >>> 15), 0x9e3779b1);
  let at = (((Math.imul(mixed ^ (mixed >>> 13), 0x85ebca6b) >>> 0) * slots) / 2 ** 32) | 0;
  for (at *= SLOT_WIDTH; table[at + SLOT_SSN] !== ssn && table[at + SLOT_SSN] !== 0;) {
    at += SLOT_WIDTH;
    if (at === table.length) at = 0;
  }
  return at;
}

function insert(table: Int32Array, scan: Scan, firstRecord: number): void {
  const slots = table.length / SLOT_WIDTH;
  for (let at = 0, record = firstRecord; at < scan.length; at += SCAN_WIDTH, record++) {
    const ssn = scan[at + SSN]!;
    if (ssn === 0) continue;
    const slot = slotOf(table, slots, ssn);
    table[slot + SLOT_RECORD] = table[slot + SLOT_SSN] === 0 ? record : SEVERAL;
    table[slot + SLOT_SSN] = ssn;
    table[slot + SLOT_HIGH] = scan[at + PRINT_HIGH]!;
    table[slot + SLOT_LOW] = scan[at + PRINT_LOW]!;
  }
}

function probe(table: Int32Array, scan: Scan, firstRecord: number, { fates, partners }: Joined): void {
  const slots = table.length / SLOT_WIDTH;
  for (let at = 0, record = firstRecord; at < scan.length; at += SCAN_WIDTH, record++) {
    const ssn = scan[at + SSN]!;
    if (ssn === 0) continue;
    const slot = slotOf(table, slots, ssn);
    const partner = table[slot + SLOT_RECORD]!;
    if (table[slot + SLOT_SSN] === 0 || partner === SEVERAL) continue;
    const high = scan[at + PRINT_HIGH]!;
    const alike = high !== 0 && high === table[slot + SLOT_HIGH] && scan[at + PRINT_LOW] === table[slot + SLOT_LOW];
    fates[record] = alike ? FATE.matched : FATE.paired;
    partners[record] = partner;
  }
}

/** Gives the payroll records their side of the pairs, and reopens those that several carrier records claim. */
function mirror(carrier: Joined, payroll: Joined): void {
  for (let record = 0; record < carrier.fates.length; record++) {
    const fate = carrier.fates[record]!;
    if (fate === FATE.open) continue;
    const partner = carrier.partners[record]!;
    const rival = payroll.partners[partner]!;
    if (rival === -1) {
      payroll.partners[partner] = record;
      payroll.fates[partner] = fate;
    } else payroll.fates[partner] = carrier.fates[record] = carrier.fates[rival] = FATE.open;
  }
}

function forEachScan(scans: Scan[], visit: (scan: Scan, firstRecord: number) => void): void {
  let firstRecord = 0;
  for (const scan of scans) {
    visit(scan, firstRecord);
    firstRecord += scan.length / SCAN_WIDTH;
  }
}

/** Joins the two sides on the enrollee SSN, in a hash table of plain numbers. */
export function joinBySsn(scans: Record<Side, Scan[]>): Record<Side, Joined> {
  const blank = (size: number): Joined => ({ fates: new Uint8Array(size), partners: new Int32Array(size).fill(-1) });
  const [payroll, carrier] = [blank(sizeOf(scans.payroll)), blank(sizeOf(scans.carrier))];
  const table = new Int32Array((Math.ceil(payroll.fates.length * SLOTS_PER_RECORD) + 1) * SLOT_WIDTH);
  forEachScan(scans.payroll, (scan, firstRecord) => insert(table, scan, firstRecord));
  forEachScan(scans.carrier, (scan, firstRecord) => probe(table, scan, firstRecord, carrier));
  mirror(carrier, payroll);
  return { payroll, carrier };
}
