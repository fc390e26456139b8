import {
  ENROLLMENT_TYPES,
  enrollmentTypeOf,
  isUsableSsn,
  type Day,
  type EnrollmentRecord,
  type EnrollmentType,
} from '@cler/fehb';
import type { CsvWriter } from '@cler/matching';
import type { CsvRow } from '@cler/tables';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Directory } from './directory';
import { HOUSEHOLD_STORIES, Relatives, type HouseholdContext, type SampleMember } from './households';
import type { Names } from './names';
import type { Random } from './random';
import { fileNameOf, startCsv } from './sample-folder';
import type { SampleLine } from './story';

export interface FamilyTableFile {
  carrier: string;
  path: string;
  /** Its rows, those of members whose coverage has ended too. */
  members: number;
}

interface CarrierRecord {
  carrier: string;
  line: number;
  record: EnrollmentRecord;
  type: EnrollmentType | null;
}

const COLUMNS =
  'carrier,enrollee_ssn,payroll_id,relationship,first_name,last_name,ssn,birth_date,disabled,coverage_end';
const PLANTED_COLUMNS = 'carrier,file,line,first_name,last_name,codes,story';

const tableNameOf = (carrier: string): string => `F-${carrier}.csv`;
const ssnOf = ({ ssn, pseudoSsn }: EnrollmentRecord): string => [ssn, pseudoSsn].find(isUsableSsn) ?? '';
const breadthOf = ({ type }: CarrierRecord): number => ENROLLMENT_TYPES.findIndex((each) => each === type);

/**
 * Writes `family/`, with a table of members for each carrier but the last, and in planted-family.csv a row for each
 * code that the check must give. Every story happens once as early as it can, so that a small sample has every code.
 */
export class FamilyTables {
  private readonly tables = new Map<string, FamilyTableFile & { csv: CsvWriter }>();
  private readonly planted: CsvWriter;
  private readonly types: Map<string, EnrollmentType | null>;
  private readonly silentCarrier: string | undefined;
  private readonly untold = new Set(HOUSEHOLD_STORIES);
  /** An enrollee with no member has a code only if the carrier turns out to have sent any. */
  private readonly withNoMember = new Map<string, CsvRow[]>();
  private readonly records: CarrierRecord[] = [];
  private otherEnrollee: EnrollmentRecord | null = null;
  private otherChild: { member: SampleMember; carrier: string; line: number } | null = null;

  constructor(
    private readonly dir: string,
    { carriers, plans }: Directory,
    private readonly asOf: Day,
    private readonly random: Random,
    private readonly names: Names,
  ) {
    mkdirSync(join(dir, 'family'), { recursive: true });
    this.planted = startCsv(join(dir, 'planted-family.csv'), PLANTED_COLUMNS);
    this.types = new Map(plans.map((plan) => [plan.code, enrollmentTypeOf(plan)]));
    this.silentCarrier = carriers.slice(1).at(-1)?.id;
  }

  /** Hears of each line of a position, before `addHousehold`. */
  noteLine({ side, submitter: carrier, content: record }: SampleLine, line: number): void {
    if (side !== 'carrier' || typeof record === 'string' || carrier === this.silentCarrier) return;
    this.records.push({ carrier, line, record, type: this.types.get(record.enrollmentCode) ?? null });
  }

  /** Where a fault gives the position several records, the one that covers the most gets the members. */
  addHousehold(position: number): void {
    const records = this.records.splice(0);
    const holder = records
      .filter(({ record }) => ssnOf(record) || record.payrollId)
      .sort((a, b) => breadthOf(b) - breadthOf(a))[0];
    const { members, story } = holder ? this.householdOf(position, holder) : { members: [], story: '' };
    if (holder) for (const member of members) this.addMember(holder, member, story);
    for (const each of records) {
      const isHolder = each.carrier === holder?.carrier && each.record.ssn === holder.record.ssn;
      if (breadthOf(each) > 0 && !(isHolder && members.length > 0)) this.plantNoMember(each, story);
    }
    if (holder && isUsableSsn(holder.record.ssn)) this.otherEnrollee = holder.record;
  }

  finish(): FamilyTableFile[] {
    for (const [carrier, rows] of this.withNoMember)
      if (this.tables.has(carrier)) for (const row of rows) this.planted.row(row);
    this.planted.flush();
    for (const { csv } of this.tables.values()) csv.flush();
    return [...this.tables.values()]
      .map(({ carrier, path, members }) => ({ carrier, path, members }))
      .sort((a, b) => b.members - a.members);
  }

  private householdOf(position: number, { record, type }: CarrierRecord): { members: SampleMember[]; story: string } {
    const random = this.random.for(position).for(Number(ssnOf(record)));
    const relatives = new Relatives(position, record.lastName, random, this.names, this.asOf);
    const context: HouseholdContext = {
      relatives,
      members: relatives.of(type),
      otherEnrollee: this.otherEnrollee,
      otherChild: this.otherChild?.member ?? null,
    };
    let draw = random.below(10_000);
    const stories = HOUSEHOLD_STORIES.filter((story) => story.type === type);
    const drawn = stories.filter(({ per10000 }) => draw >= 0 && (draw -= per10000) < 0);
    for (const story of [...drawn, ...stories.filter((each) => this.untold.has(each))]) {
      const members = story.members(context);
      if (!members) continue;
      this.untold.delete(story);
      const { otherChild } = this;
      if (otherChild && members.some(({ ssn }) => ssn === otherChild.member.ssn)) {
        this.plant(otherChild.carrier, otherChild.line, { ...otherChild.member, codes: [185] }, story.name);
        this.otherChild = null;
      }
      return { members, story: story.name };
    }
    return { members: context.members, story: '' };
  }

  private addMember({ carrier, record }: CarrierRecord, member: SampleMember, story: string): void {
    let table = this.tables.get(carrier);
    if (!table) {
      const path = join(this.dir, 'family', tableNameOf(carrier));
      this.tables.set(carrier, (table = { carrier, path, members: 0, csv: startCsv(path, COLUMNS) }));
    }
    const { relationship, firstName, lastName, ssn, birthDate, disabled, coverageEnd } = member;
    const enrolleeSsn = member.enrolleeSsn ?? ssnOf(record);
    table.csv.row([
      ...[carrier, enrolleeSsn, enrolleeSsn ? '' : record.payrollId, relationship, firstName, lastName, ssn, birthDate],
      ...[disabled ? 'yes' : '', coverageEnd],
    ]);
    const line = ++table.members + 1;
    if (member.codes.length > 0) this.plant(carrier, line, member, story);
    else if (story === '' && relationship === 'child' && ssn) this.otherChild = { member, carrier, line };
  }

  private plant(carrier: string, line: number, { firstName, lastName, codes }: SampleMember, story: string): void {
    this.planted.row([carrier, tableNameOf(carrier), line, firstName, lastName, codes.join(' '), story]);
  }

  private plantNoMember({ carrier, line, record }: CarrierRecord, story: string): void {
    const row = [carrier, fileNameOf('carrier', carrier), line, record.firstName, record.lastName, 281, story];
    if (this.tables.has(carrier)) this.planted.row(row);
    else this.withNoMember.set(carrier, [...(this.withNoMember.get(carrier) ?? []), row]);
  }
}
