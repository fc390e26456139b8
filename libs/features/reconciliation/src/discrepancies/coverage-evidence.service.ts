import { Caller } from '@cler/access';
import { enrolleeKeysOf, type CoverageEvidence, type PayrollRecordOfEnrollee } from '@cler/causes';
import { CalendarService, ReferenceService } from '@cler/directory';
import { firstDayOf, isUsableSsn, SIDES, type Day, type EnrollmentRecord, type Quarter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import {
  hasOnlyTypedRecords,
  PremiumLookupService,
  RecordLookupService,
  transmissionsIn,
  wantedLines,
  type RecordInForce,
} from '@cler/transmissions';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { recordOf, type FindingDetail } from '../findings/finding-detail';
import { DiscrepancyService, type OpenedDiscrepancy } from './discrepancy.service';

type Subject = Pick<OpenedDiscrepancy, 'id' | 'quarter' | 'officeId' | 'carrierId' | 'found' | 'suggestion' | 'detail'>;

/** What the quarter's published run made of a record. One that it matched cleanly has no finding. */
interface RunOutcome {
  reconciled: boolean;
  sealedDetail: Sealed<FindingDetail> | null;
}

/** Gathers what `barToEndingCoverage` decides by. It applies no caller's scope, so show only the bar. */
@Injectable()
export class CoverageEvidenceService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly discrepancies: DiscrepancyService,
    private readonly lookup: RecordLookupService,
    private readonly premiums: PremiumLookupService,
    private readonly references: ReferenceService,
    private readonly calendar: CalendarService,
  ) {}

  async byIds(ids: number[]): Promise<Map<number, CoverageEvidence>> {
    const evidence = new Map<number, CoverageEvidence>();
    if (ids.length === 0) return evidence;
    for await (const batch of this.discrepancies.openAll(Caller.SCHEDULE, sql`d.id = ANY(${ids})`))
      for (const [id, each] of await this.ofAll(batch)) evidence.set(id, each);
    return evidence;
  }

  /** By id. It takes a few queries for each quarter, however many discrepancies there are. */
  async ofAll(discrepancies: readonly Subject[]): Promise<Map<number, CoverageEvidence>> {
    const evidence = new Map<number, CoverageEvidence>();
    for (const quarter of new Set(discrepancies.map((each) => each.quarter))) {
      const subjects = discrepancies.filter((each) => each.quarter === quarter);
      const { online, archived: archivedQuarters } = await this.calendar.after(quarter);
      const typedOnly = await this.database.column<string>(sql`
        SELECT office.id FROM unnest(${[...new Set(subjects.map(({ officeId }) => officeId))]}::text[]) office (id)
        WHERE ${hasOnlyTypedRecords(sql`office.id`, sql`${quarter}`)}`);
      const recordsByKey = new Map<string, PayrollRecordOfEnrollee[]>();
      for (const each of [quarter, ...online]) await this.collect(recordsByKey, each, subjects, each !== quarter);
      const ofPeriods = await this.ofLaterPeriods(quarter, subjects);
      for (const [index, subject] of subjects.entries()) {
        const { id, officeId, carrierId, found, suggestion, detail } = subject;
        evidence.set(id, {
          ...{ quarter, officeId, carrierId, found, suggestion, archivedQuarters },
          payroll: detail.payroll && recordOf(detail.payroll),
          carrier: detail.carrier && recordOf(detail.carrier),
          payrollRecords: [
            ...new Set(keysOf(subject).flatMap((key) => recordsByKey.get(key) ?? [])),
            ...(ofPeriods[index] ?? []),
          ],
          officeHasOnlyTypedRecords: officeId !== null && typedOnly.includes(officeId),
        });
      }
    }
    return evidence;
  }

  /**
   * Files a quarter's payroll records under their enrollees' keys. A later quarter may have paired the carrier's record
   * with a payroll record that shares no id with it, as after a slip in the SSN, so its carrier records are followed too.
   */
  private async collect(
    recordsByKey: Map<string, PayrollRecordOfEnrollee[]>,
    quarter: Quarter,
    subjects: Subject[],
    isLater: boolean,
  ): Promise<void> {
    const own = subjects.flatMap(recordsOf);
    const hits = await this.lookup.withIds(quarter, isLater ? SIDES : ['payroll'], {
      ssns: own.flatMap(({ ssn, annuitantSsn, pseudoSsn }) => [ssn, annuitantSsn, pseudoSsn]).filter(isUsableSsn),
      payrollIds: own.map(({ payrollId }) => payrollId).filter(Boolean),
    });
    if (hits.length === 0) return;
    const reference = await this.references.load(quarter);
    const outcomes = await this.outcomesOf(quarter, hits);
    hits.forEach(({ side, submitterId, asOf, rejected, record }, index) => {
      const { reconciled = false, sealedDetail = null } = outcomes[index] ?? {};
      const detail = sealedDetail && this.keyring.unsealJson(sealedDetail);
      const payroll = side === 'payroll' ? { submitterId, filled: record } : detail?.payroll;
      if (!payroll) return;
      const pairing = detail && !detail.carrier ? 'unpaired' : 'paired';
      const payrollRecord: PayrollRecordOfEnrollee = {
        ...{ quarter, asOf, officeId: payroll.submitterId },
        carrierId: reference.ownerOf(payroll.filled.enrollmentCode ?? '')?.id ?? null,
        pairing: rejected ? 'rejected' : reconciled ? pairing : 'pending',
      };
      for (const key of enrolleeKeysOf(record, side === 'payroll' ? submitterId : record.payrollOffice))
        recordsByKey.set(key, [...(recordsByKey.get(key) ?? []), payrollRecord]);
    });
  }

  private async ofLaterPeriods(quarter: Quarter, subjects: Subject[]): Promise<PayrollRecordOfEnrollee[][]> {
    const files = await this.database.rows<{ id: number; asOf: Day | null }>(
      sql`SELECT id, as_of FROM ${transmissionsIn(quarter)} t`,
    );
    const asOfDates = new Map(files.map(({ id, asOf }) => [id, asOf]));
    const premiums = await this.premiums.after(
      subjects.map((subject) => {
        const { payroll, carrier } = subject.detail;
        const asOf = asOfDates.get((payroll ?? carrier)?.transmissionId ?? 0) ?? firstDayOf(quarter);
        return { asOf, officeId: subject.officeId, records: recordsOf(subject) };
      }),
    );
    return premiums.map((records) =>
      records.map(({ quarter, periodEnd, officeId, carrierId, rejected }) => ({
        ...{ quarter, asOf: periodEnd, officeId, carrierId, isPayPeriod: true },
        pairing: rejected ? 'rejected' : 'paired',
      })),
    );
  }

  private outcomesOf(quarter: Quarter, records: RecordInForce[]): Promise<RunOutcome[]> {
    return this.database.rows(sql`
      SELECT run_file.run_id IS NOT NULL AS reconciled, f.sealed_detail
      FROM ${wantedLines(records)}
      LEFT JOIN run ON run.quarter = ${quarter} AND run.published
      LEFT JOIN run_file ON run_file.run_id = run.id AND run_file.transmission_id = wanted.id
      LEFT JOIN LATERAL (
        SELECT sealed_detail FROM finding WHERE payroll_transmission_id = wanted.id AND payroll_line = wanted.line AND found
        UNION ALL
        SELECT sealed_detail FROM finding WHERE carrier_transmission_id = wanted.id AND carrier_line = wanted.line AND found
      ) f ON TRUE
      ORDER BY place`);
  }
}

function recordsOf({ detail }: Subject): EnrollmentRecord[] {
  return [detail.carrier, detail.payroll].flatMap((found) => (found ? [recordOf(found)] : []));
}

function keysOf(subject: Subject): string[] {
  return recordsOf(subject).flatMap((record) =>
    [...new Set([subject.officeId ?? '', record.payrollOffice])].flatMap((office) => enrolleeKeysOf(record, office)),
  );
}
