import { AuditService, type Caller } from '@cler/access';
import { memberFacts, memberKeysOf, type EnrolleeIds } from '@cler/eligibility';
import { Keyring } from '@cler/encryption';
import { isUsableSsn, type EnrollmentRecord, type Quarter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { EnrolleeService } from '@cler/reconciliation';
import {
  CARRIER_FILES,
  distinctRecords,
  MemberFileService,
  RecordLookupService,
  RecordService,
  seesIndexed,
} from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { inSightOf } from '../family.queries';
import type { FamilyFinding } from '../findings/family-finding.entity';
import { enrolleeKeyOf, tokenOf } from '../findings/family-tokens';
import type { FamilyReview } from '../reviews/family-review.entity';
import type { HouseholdView } from './household.dto';
import { viewOfMember } from './member-view';

interface Enrollment {
  quarter: Quarter;
  carrierId: string;
  enrollee: EnrollmentRecord & EnrolleeIds;
}

/** An enrollee's family members, with what the check found and where their reviews stand. */
@Injectable()
export class HouseholdService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly enrollees: EnrolleeService,
    private readonly records: RecordService,
    private readonly lookup: RecordLookupService,
    private readonly members: MemberFileService,
    private readonly audit: AuditService,
  ) {}

  /** One for each carrier that has the enrollee of this record in its quarter. */
  async ofRecord(caller: Caller, transmissionId: number, line: number, reveal: boolean): Promise<HouseholdView[]> {
    const { records } = await this.enrollees.history(caller, transmissionId, line, false);
    const [opened] = await this.records.at(
      records.flatMap((hit) =>
        hit.transmissionId === transmissionId && hit.line === line ? { ...hit, transmissionId, line } : [],
      ),
    );
    if (!opened) return [];
    const { quarter, side, submitterId, record } = opened;
    const office = side === 'payroll' ? submitterId : record.payrollOffice;
    const [matches = []] = await this.lookup.find(
      [quarter],
      [isUsableSsn(record.ssn) ? { ssn: record.ssn } : { payrollId: record.payrollId }],
    );
    const same = distinctRecords(
      matches.filter(({ field, officeId }) => field === 'ssn' || (field === 'payrollId' && officeId === office)),
    );
    // A carrier's record has no POI, and may name another office than the one that pays.
    const pays = caller.side === 'payroll' && same.some((each) => each.side === 'payroll' && seesIndexed(caller, each));
    const enrollments = await this.records.at(
      same.filter((each) => each.side === 'carrier' && (pays || seesIndexed(caller, each))),
    );

    const households = new Map<string, HouseholdView>();
    for (const each of side === 'carrier' ? [opened, ...enrollments] : enrollments) {
      if (households.has(each.submitterId)) continue;
      const enrollment = { quarter, carrierId: each.submitterId, enrollee: { ...each.record, line: each.line } };
      households.set(each.submitterId, await this.of(caller, enrollment, reveal));
    }
    await this.audit.record(caller, reveal ? 'household.reveal' : 'household.view', `record ${transmissionId}:${line}`);
    return [...households.values()];
  }

  /** The caller has checked that it may see the enrollment, and audits that. */
  async of(caller: Caller, { quarter, carrierId, enrollee }: Enrollment, reveal: boolean): Promise<HouseholdView> {
    const members = await this.members.membersOf(quarter, carrierId, enrollee);
    if (!members) return { quarter, carrierId, status: 'no-members', codes: [], members: [] };

    const enrolleeKey = enrolleeKeyOf(carrierId, enrollee);
    const enrolleeToken = tokenOf(this.keyring, enrolleeKey);
    const findings = await this.database.rows<FamilyFinding>(
      sql`SELECT codes, sealed_detail FROM family_finding WHERE quarter = ${quarter} AND enrollee_token = ${enrolleeToken}`,
    );
    const codesByFacts = new Map(
      findings.map(({ codes, sealedDetail }) => {
        const { member } = this.keyring.unsealJson(sealedDetail);
        return [member && memberFacts(member), codes];
      }),
    );
    const reviews = await this.database.rows<FamilyReview>(sql`
      SELECT id, state, member_token FROM family_review d WHERE enrollee_token = ${enrolleeToken} AND ${inSightOf(caller)} ORDER BY id DESC`);
    const tokens = memberKeysOf(members).map((key) => tokenOf(this.keyring, enrolleeKey, key));
    return {
      ...{ quarter, carrierId, codes: codesByFacts.get(null) ?? [] },
      status: (await this.isChecked(quarter, carrierId)) ? 'checked' : 'not-checked',
      members: members.map((member, index) => ({
        ...viewOfMember(member, reveal),
        codes: codesByFacts.get(memberFacts(member)) ?? [],
        review: reviews.find(({ memberToken }) => tokens[index]?.equals(memberToken)) ?? null,
      })),
    };
  }

  private isChecked(quarter: Quarter, carrierId: string): Promise<boolean> {
    return this.database.value(sql`
      SELECT EXISTS (
        SELECT FROM family_check c JOIN family_carrier USING (quarter)
        WHERE quarter = ${quarter} AND carrier_id = ${carrierId} AND not_checked IS NULL AND c.transmission_ids @> ARRAY(
          SELECT id FROM ${CARRIER_FILES} f WHERE quarter = ${quarter} AND carrier_id = ${carrierId} AND status = 'accepted'))`);
  }
}
