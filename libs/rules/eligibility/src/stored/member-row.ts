import { isUsableSsn } from '@cler/fehb';
import { dayFromNumber, dayNumberOf, type DayNumber } from '../age-limit';
import { RELATIONSHIPS, type Member, type Relationship } from '../member';

/**
 * A stored member: six little-endian numbers of four bytes, a byte of flags, the length of the text in two bytes, and
 * the text's fields in UTF-8 with tabs between them.
 */
const AT = {
  enrolleeSsn: 0,
  enrolleeLine: 4,
  ssn: 8,
  birth: 12,
  end: 16,
  line: 20,
  flags: 24,
  textLength: 25,
  text: 27,
};
const FLAGS = { relationship: 15, disabled: 16 };
const LONGEST_FIELD = 60;
const TEXT_FIELDS = 5;

export const LONGEST_ROW = AT.text + TEXT_FIELDS * (3 * LONGEST_FIELD + 1);

export const ssnNumberOf = (ssn = ''): number => (isUsableSsn(ssn) ? Number(ssn) : 0);
const ssnText = (ssn: number): string => (ssn === 0 ? '' : String(ssn).padStart(9, '0'));
const asField = (text = ''): string => text.slice(0, LONGEST_FIELD).replaceAll('\t', ' ');

/** Gives the row's end. `enrolleeLine` is the subscriber's line where the member came in an 834, and otherwise 0. */
export function writeRow(bytes: Buffer, at: number, member: Member, enrolleeLine: number): number {
  const { relationship, disabled, firstName, lastName, payrollId, relationshipAsSent, sheet } = member;
  bytes.writeInt32LE(ssnNumberOf(member.enrolleeSsn), at + AT.enrolleeSsn);
  bytes.writeInt32LE(enrolleeLine, at + AT.enrolleeLine);
  bytes.writeInt32LE(ssnNumberOf(member.ssn), at + AT.ssn);
  bytes.writeInt32LE(dayNumberOf(member.birthDate), at + AT.birth);
  bytes.writeInt32LE(dayNumberOf(member.coverageEnd), at + AT.end);
  bytes.writeInt32LE(member.line, at + AT.line);
  bytes[at + AT.flags] = (relationship ? RELATIONSHIPS.indexOf(relationship) + 1 : 0) | (disabled ? FLAGS.disabled : 0);
  const text = [firstName, lastName, payrollId, relationshipAsSent, sheet].map(asField).join('\t').trimEnd();
  const length = bytes.write(text, at + AT.text);
  bytes.writeUInt16LE(length, at + AT.textLength);
  return at + AT.text + length;
}

/** Reads the rows of one block in place. Only `payrollId` and `member` allocate. */
export class MemberRow {
  /** Where the current row starts. */
  at = 0;
  private following = 0;
  private readonly view: DataView;
  private readonly bytes: Buffer;

  constructor({ buffer, byteOffset, length }: Uint8Array) {
    this.view = new DataView(buffer, byteOffset, length);
    this.bytes = Buffer.from(buffer, byteOffset, length);
  }

  get enrolleeSsn(): number {
    return this.view.getInt32(this.at + AT.enrolleeSsn, true);
  }

  get enrolleeLine(): number {
    return this.view.getInt32(this.at + AT.enrolleeLine, true);
  }

  get ssn(): number {
    return this.view.getInt32(this.at + AT.ssn, true);
  }

  get birth(): DayNumber {
    return this.view.getInt32(this.at + AT.birth, true);
  }

  get relationship(): Relationship | null {
    const number = this.view.getUint8(this.at + AT.flags) & FLAGS.relationship;
    return number === 0 ? null : RELATIONSHIPS[number - 1]!;
  }

  get disabled(): boolean {
    return (this.view.getUint8(this.at + AT.flags) & FLAGS.disabled) !== 0;
  }

  private get end(): DayNumber {
    return this.view.getInt32(this.at + AT.end, true);
  }

  private get rowEnd(): number {
    return this.at + AT.text + this.view.getUint16(this.at + AT.textLength, true);
  }

  /** Moves to the next row whose coverage had not ended before `asOf`. After the last it gives false, and starts again. */
  next(asOf: DayNumber = 0): boolean {
    while (this.following < this.bytes.length) {
      this.at = this.following;
      this.following = this.rowEnd;
      if (this.end === 0 || this.end >= asOf) return true;
    }
    this.following = 0;
    return false;
  }

  payrollId(): string {
    return this.fields()[2] ?? '';
  }

  member(): Member {
    const [firstName = '', lastName = '', payrollId = '', relationshipAsSent = '', sheet] = this.fields();
    return {
      line: this.view.getInt32(this.at + AT.line, true),
      sheet,
      enrolleeSsn: ssnText(this.enrolleeSsn),
      payrollId,
      relationship: this.relationship,
      relationshipAsSent,
      firstName,
      lastName,
      ssn: ssnText(this.ssn),
      birthDate: dayFromNumber(this.birth),
      disabled: this.disabled,
      coverageEnd: dayFromNumber(this.end),
    };
  }

  private fields(): string[] {
    return this.bytes.toString('utf8', this.at + AT.text, this.rowEnd).split('\t');
  }
}
