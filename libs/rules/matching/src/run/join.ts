import type { Side } from '@cler/fehb';
import { NO_SSN_GROUP, SCAN_WIDTH, SSN_GROUPS, type Scan } from './scan';

/** Hears of every record once, in no order. Files are given by their index. */
export interface JoinListener {
  /** It has no SSN, or none like it is on the other side, or one side has several: the rules must decide. */
  open: (file: number, line: number) => void;
  /** The only two records with their SSN, which the first rule pairs. If they are `alike`, there is nothing to report. */
  pair: (ssn: number, alike: boolean, payrollFile: number, payrollLine: number, file: number, line: number) => void;
}

// The columns of a scan, which a row of the table continues.
const SSN = 0;
const PRINT_HIGH = 1;
const PRINT_LOW = 2;
const LINE = 3;
const FILE = 4;
const CARRIER_FILE = 5;
const CARRIER_LINE = 6;
const STATE = 7;
const ROW_WIDTH = 8;

const ALONE = 0;
const ALIKE = 1;
const UNLIKE = 2;
const SEVERAL = 3;

/** A hash table of one group's payroll records, with a row for each SSN. */
class GroupTable {
  private slots = new Int32Array(0);
  private rows = new Int32Array(0);
  /** Where the last row starts. No row starts at 0, which marks an empty slot. */
  private lastRow = 0;

  constructor(private readonly listener: JoinListener) {}

  reset(records: number): void {
    if (this.slots.length < 2 * records + 1) {
      this.slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * records + 1)));
      this.rows = new Int32Array(this.slots.length * (ROW_WIDTH / 2) + ROW_WIDTH);
    } else this.slots.fill(0);
    this.lastRow = 0;
  }

  addPayroll(file: number, scan: Scan, from: number, to: number): void {
    const { slots, rows } = this;
    for (let at = from; at < to; at += SCAN_WIDTH) {
      const slot = this.slotOf(scan[at + SSN]!);
      if (slots[slot] !== 0) {
        rows[slots[slot]! + STATE] = SEVERAL;
        this.listener.open(file, scan[at + LINE]!);
        continue;
      }
      const row = (slots[slot] = this.lastRow += ROW_WIDTH);
      for (let column = 0; column < SCAN_WIDTH; column++) rows[row + column] = scan[at + column]!;
      rows[row + FILE] = file;
      rows[row + CARRIER_LINE] = 0;
      rows[row + STATE] = ALONE;
    }
  }

  addCarrier(file: number, scan: Scan, from: number, to: number): void {
    const { slots, rows } = this;
    for (let at = from; at < to; at += SCAN_WIDTH) {
      const row = slots[this.slotOf(scan[at + SSN]!)]!;
      if (row === 0 || rows[row + STATE] !== ALONE) {
        rows[row + STATE] = SEVERAL;
        this.listener.open(file, scan[at + LINE]!);
        continue;
      }
      const high = scan[at + PRINT_HIGH]!;
      const alike = high !== 0 && high === rows[row + PRINT_HIGH] && scan[at + PRINT_LOW] === rows[row + PRINT_LOW];
      rows[row + STATE] = alike ? ALIKE : UNLIKE;
      rows[row + CARRIER_FILE] = file;
      rows[row + CARRIER_LINE] = scan[at + LINE]!;
    }
  }

  report(): void {
    const { rows, listener } = this;
    for (let row = ROW_WIDTH; row <= this.lastRow; row += ROW_WIDTH) {
      const state = rows[row + STATE];
      const carrierFile = rows[row + CARRIER_FILE]!;
      const carrierLine = rows[row + CARRIER_LINE]!;
      if (state === ALIKE || state === UNLIKE) {
        listener.pair(
          rows[row + SSN]!,
          state === ALIKE,
          rows[row + FILE]!,
          rows[row + LINE]!,
          carrierFile,
          carrierLine,
        );
        continue;
      }
      listener.open(rows[row + FILE]!, rows[row + LINE]!);
      if (carrierLine !== 0) listener.open(carrierFile, carrierLine);
    }
  }

  /** Where the SSN is, or else where it would go. */
  private slotOf(ssn: number): number {
    const { slots, rows } = this;
    const mask = slots.length - 1;
    const mixed = Math.imul(ssn ^ (ssn >>> 15), 0x85ebca6b);
    let slot = (mixed ^ (mixed >>> 16)) & mask;
    while (slots[slot] !== 0 && rows[slots[slot]! + SSN] !== ssn) slot = (slot + 1) & mask;
    return slot;
  }
}

/** Joins the two sides on the enrollee SSN, in plain numbers. */
export function joinBySsn(files: { side: Side; scan: Scan }[], listener: JoinListener): void {
  const scansOf = (wanted: Side): { file: number; scan: Scan }[] =>
    files.flatMap(({ side, scan }, file) => (side === wanted ? { file, scan } : []));
  const [payroll, carrier] = [scansOf('payroll'), scansOf('carrier')];
  const table = new GroupTable(listener);
  for (let group = 0; group < SSN_GROUPS; group++) {
    table.reset(payroll.reduce((sum, { scan }) => sum + (scan[group + 1]! - scan[group]!) / SCAN_WIDTH, 0));
    for (const { file, scan } of payroll) table.addPayroll(file, scan, scan[group]!, scan[group + 1]!);
    for (const { file, scan } of carrier) table.addCarrier(file, scan, scan[group]!, scan[group + 1]!);
    table.report();
  }
  files.forEach(({ scan }, file) => {
    for (let at = scan[NO_SSN_GROUP]!; at < scan.length; at += SCAN_WIDTH) listener.open(file, scan[at + LINE]!);
  });
}
