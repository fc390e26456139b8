import {
  DETAIL_LAYOUTS,
  endOf,
  fieldOf,
  LINE_MARKS,
  readAmount,
  type DetailBatch,
  type DetailFieldName,
} from '@cler/layouts';
import { LETTERS } from '../name-bytes';
import { foldLetters } from '../names';
import type { Sender } from './edits';
import { amountAt, FOUR_SPACES, isDateOrBlankAt, isPossible, packed, SPACE, ssnAt, trimmedEnd } from './field-bytes';
import { Fingerprint } from './fingerprint';
import { PairSet } from './pair-set';
import { ValidPremiums } from './valid-premiums';

const offsetOf = (name: DetailFieldName): number => fieldOf(DETAIL_LAYOUTS.payroll, name).start - 1;
// The two layouts are alike up to the start of the last name.
const OFFICE = offsetOf('payrollOffice');
const SSN = offsetOf('ssn');
const ANNUITANT_SSN = offsetOf('annuitantSsn');
const PSEUDO_SSN = offsetOf('pseudoSsn');
const FIRST_NAME = offsetOf('firstName');
const FIRST_NAME_END = endOf(fieldOf(DETAIL_LAYOUTS.payroll, 'firstName'));
const LAST_NAME = offsetOf('lastName');
const AMOUNT = offsetOf('amount');
const AGENCY = offsetOf('agency');
const POI = offsetOf('poi');
const COMMA = 0x2c;
const MALFORMED = LINE_MARKS.noDetail | LINE_MARKS.textPastEnd;

const byteTable = (size: number, valueOf: (character: string) => number): Int16Array =>
  Int16Array.from({ length: size }, (_, code) => valueOf(String.fromCharCode(code)));
const UPPER_CASE = byteTable(0x80, (character) => character.toUpperCase().charCodeAt(0));
/** The value of an amount's last character, or -1 where it is no digit or is overpunched as negative. */
const LAST_DIGITS = byteTable(0x80, (character) => Math.max((readAmount(`1${character.toUpperCase()}`) ?? 0) - 10, -1));
/** The one plain letter that a two-byte character folds to, or 0. */
const PLAIN_LETTERS = byteTable(0x800, (character) => /^[A-Z]$/.exec(foldLetters(character))?.[0].charCodeAt(0) ?? 0);

/**
 * Recognizes, from bytes alone, the records that plainly pass every edit. It never finds fault: a record that it does
 * not recognize goes to `editLine`. Two recognized records with one SSN and one fingerprint have nothing to report.
 */
export class FastPath {
  // Of the record that was last recognized.
  readonly fingerprint = new Fingerprint();
  ssn = 0;
  amount = 0;
  sawOverpunch = false;

  private readonly length: number;
  private readonly codeOffset: number;
  private readonly dateOffset: number;
  private readonly isPayroll: boolean;
  private readonly checksPoi: boolean;
  /** Each with 0. */
  private readonly pois = new PairSet();
  /** The two halves of each id that a record may name. */
  private readonly offices = new PairSet();
  private readonly premiums: ValidPremiums;
  private readonly plain = new Uint8Array(DETAIL_LAYOUTS.payroll.length);
  private readonly plainView = new DataView(this.plain.buffer);

  constructor(sender: Sender) {
    const { side, submitter, reference } = sender;
    const layout = DETAIL_LAYOUTS[side];
    this.length = layout.length;
    this.codeOffset = fieldOf(layout, 'enrollmentCode').start - 1;
    this.dateOffset = fieldOf(layout, 'effectiveDate').start - 1;
    this.isPayroll = side === 'payroll';
    this.premiums = ValidPremiums.of(sender);
    const pois = reference.office(submitter)?.pois ?? [];
    this.checksPoi = pois.length > 0;
    for (const poi of pois) if (poi.length <= 4) this.pois.add(packed(poi), 0);
    for (const id of this.isPayroll ? [submitter] : reference.data.offices.map((office) => office.id))
      if (!/^0*$/.test(id)) this.offices.add(packed(id.slice(0, 4)), packed(id.slice(4)));
  }

  /** `view` is over the batch's bytes. */
  recognizes({ bytes, starts, ends, marks }: DetailBatch, view: DataView, index: number): boolean {
    if ((marks[index]! & MALFORMED) !== 0) return false;
    const start = starts[index]!;
    if (ends[index]! - start === this.length) return this.passes(bytes, view, start);
    return this.spellPlainly(bytes, start) && this.passes(this.plain, this.plainView, 0);
  }

  /** Copies a line whose names have accents, a byte to a character. */
  private spellPlainly(bytes: Uint8Array, at: number): boolean {
    for (let offset = 0; offset < this.length; offset++) {
      let byte = bytes[at++]!;
      if (byte >= 0x80) {
        if (byte >= 0xe0 || offset < FIRST_NAME || offset >= this.codeOffset) return false;
        byte = PLAIN_LETTERS[((byte & 0x1f) << 6) | (bytes[at++]! & 0x3f)]!;
        if (byte === 0) return false;
      }
      this.plain[offset] = byte;
    }
    return true;
  }

  private passes(bytes: Uint8Array, view: DataView, start: number): boolean {
    const ssn = ssnAt(view, start + SSN);
    const annuitantSsn = ssnAt(view, start + ANNUITANT_SSN);
    const pseudoSsn = ssnAt(view, start + PSEUDO_SSN);
    if (!isPossible(ssn) || (annuitantSsn !== 0 && !isPossible(annuitantSsn)) || pseudoSsn < 0) return false;

    const officeStart = view.getInt32(start + OFFICE, true);
    const officeEnd = view.getInt32(start + OFFICE + 4, true);
    if (!this.offices.has(officeStart, officeEnd)) return false;

    const at = start + this.codeOffset;
    const code = (UPPER_CASE[bytes[at]!]! << 16) | (UPPER_CASE[bytes[at + 1]!]! << 8) | UPPER_CASE[bytes[at + 2]!]!;
    if (this.isPayroll && !this.passesPayroll(view, start)) return false;
    if (!this.premiums.has(code, this.amount)) return false;
    if (!isDateOrBlankAt(view, start + this.dateOffset)) return false;

    const { fingerprint } = this;
    this.ssn = ssn;
    fingerprint.begin(code);
    fingerprint.add(officeStart, officeEnd);
    fingerprint.add(annuitantSsn, pseudoSsn);
    return this.addNames(bytes, view, start);
  }

  private passesPayroll(view: DataView, start: number): boolean {
    const last = view.getUint8(start + AMOUNT + 6);
    this.amount = amountAt(view, start + AMOUNT, LAST_DIGITS[last]!);
    if (this.amount < 0) return false;
    if (last > 0x39) this.sawOverpunch = true;
    if (!this.checksPoi) return true;
    return view.getInt32(start + AGENCY, true) !== FOUR_SPACES && this.pois.has(view.getInt32(start + POI, true), 0);
  }

  private addNames(bytes: Uint8Array, view: DataView, start: number): boolean {
    const { fingerprint } = this;
    const last = start + LAST_NAME;
    const lastEnd = trimmedEnd(view, last, start + this.codeOffset);
    const firstEnd = trimmedEnd(view, start + FIRST_NAME, start + FIRST_NAME_END);
    if (firstEnd > start + FIRST_NAME)
      return fingerprint.addName(bytes, last, lastEnd) && fingerprint.addName(bytes, start + FIRST_NAME, firstEnd);
    if (!this.isPayroll) return false;

    // A whole name: the last name runs to the comma, or else is one word, and the first name is the next word.
    let split = last;
    while (split < lastEnd && bytes[split] !== COMMA) split++;
    if (split === lastEnd) for (split = last; split < lastEnd && bytes[split] !== SPACE;) split++;
    let end = split;
    while (end < lastEnd && LETTERS[bytes[end]!] === 0) end++;
    while (end < lastEnd && bytes[end] !== SPACE) end++;
    return fingerprint.addName(bytes, last, split) && fingerprint.addName(bytes, split, end);
  }
}
