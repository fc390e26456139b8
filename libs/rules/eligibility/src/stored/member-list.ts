import type { Member } from '../member';
import { withoutRepeats } from '../member-identity';
import { LONGEST_ROW, MemberRow, ssnNumberOf, writeRow } from './member-row';

/** Rows of members, with SSNs and names in clear. One enrollee's members from one file lie in one block. */
export interface MemberBlock {
  number: number;
  bytes: Uint8Array;
}

/** One carrier's members from one file. */
export interface MemberList {
  count: number;
  blocks: MemberBlock[];
}

/** A carrier's record of an enrollee will do. */
export interface EnrolleeIds {
  ssn: string;
  annuitantSsn?: string;
  pseudoSsn?: string;
  payrollId?: string;
  /** The line in an 834. It finds the members of a subscriber who has neither an SSN nor a payroll id. */
  line?: number;
}

// Stored blocks are found by these, so they never change.
const blockOfNumber = (key: number): number => Math.imul(key, 0x85ebca6b) >>> 24;
const blockOfId = (id: string): number =>
  blockOfNumber(Buffer.from(id).reduce((sum, byte) => (31 * sum + byte) | 0, 0));

export class MemberListWriter {
  private count = 0;
  private readonly blocks = new Map<number, { bytes: Buffer; length: number }>();

  add(member: Member, enrolleeLine = 0): void {
    const ssn = ssnNumberOf(member.enrolleeSsn);
    const number = ssn === 0 && member.payrollId ? blockOfId(member.payrollId) : blockOfNumber(ssn || enrolleeLine);
    let block = this.blocks.get(number);
    if (!block) this.blocks.set(number, (block = { bytes: Buffer.alloc(LONGEST_ROW), length: 0 }));
    if (block.length + LONGEST_ROW > block.bytes.length)
      block.bytes = Buffer.concat([block.bytes], 2 * block.bytes.length);
    block.length = writeRow(block.bytes, block.length, member, enrolleeLine);
    this.count++;
  }

  finish(): MemberList {
    const blocks = [...this.blocks].map(([number, { bytes, length }]) => ({
      number,
      bytes: new Uint8Array(bytes.subarray(0, length)),
    }));
    this.blocks.clear();
    return { count: this.count, blocks: blocks.sort((a, b) => a.number - b.number) };
  }
}

/** An enrollee with an SSN of its own does not stand for the annuitant whom it survives. */
function ssnsOf({ ssn, annuitantSsn, pseudoSsn }: EnrolleeIds): number[] {
  const own = ssnNumberOf(ssn);
  return [own || ssnNumberOf(annuitantSsn), ssnNumberOf(pseudoSsn)].filter(Boolean);
}

/** The blocks that can hold an enrollee's members. */
export function blockNumbersOf(enrollee: EnrolleeIds): number[] {
  const { ssn, payrollId, line } = enrollee;
  const keys = [...ssnsOf(enrollee), ...(line && ssnNumberOf(ssn) === 0 ? [line] : [])];
  return [...new Set([...keys.map(blockOfNumber), ...(payrollId ? [blockOfId(payrollId)] : [])])];
}

/** An enrollee's members, also those whose coverage has ended. */
export function membersOf(enrollee: EnrolleeIds, blocks: MemberBlock[]): Member[] {
  const ssns = ssnsOf(enrollee);
  const belongs = (row: MemberRow): boolean => {
    if (row.enrolleeSsn !== 0) return ssns.includes(row.enrolleeSsn);
    const payrollId = row.payrollId();
    return payrollId === ''
      ? row.enrolleeLine !== 0 && row.enrolleeLine === enrollee.line
      : payrollId === enrollee.payrollId;
  };
  const members: Member[] = [];
  for (const { bytes } of blocks)
    for (const row = new MemberRow(bytes); row.next();) if (belongs(row)) members.push(row.member());
  const open = members.filter(({ coverageEnd }) => coverageEnd === null);
  // A span that has ended must not hide the one that followed it.
  const ending = members.filter(({ coverageEnd }) => coverageEnd !== null);
  return withoutRepeats([...open, ...ending.sort((a, b) => b.coverageEnd!.localeCompare(a.coverageEnd!))]);
}
