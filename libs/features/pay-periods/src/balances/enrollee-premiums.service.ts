import { AuditService, type Caller } from '@cler/access';
import { Keyring } from '@cler/encryption';
import { quarterOf, Refusal, type EnrollmentRecord, type PayPeriod } from '@cler/fehb';
import { enrolleeOf } from '@cler/matching';
import { Database, sql, type Sql } from '@cler/platform';
import { ownIdsOf } from '@cler/record-index';
import { PremiumLookupService, RecordLookupService, type PremiumRecord } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import type { EnrolleePeriod, EnrolleePremiumsView } from './balance.dto';
import type { PremiumBalance } from './balance.entity';
import { GapCauseService, type ExplainedDifference } from './gap-cause.service';
import { openEnrollee } from './packed-enrollee';
import { sideBySide } from './side-by-side';

/** Puts an enrollee's periods side by side, the right ones from the files' index and the others from their differences. */
@Injectable()
export class EnrolleePremiumsService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly records: RecordLookupService,
    private readonly premiums: PremiumLookupService,
    private readonly causes: GapCauseService,
    private readonly audit: AuditService,
  ) {}

  /** It applies no scope. */
  async ofBalance(balance: PremiumBalance, differences: ExplainedDifference[]): Promise<EnrolleePeriod[]> {
    const { officeId, sealedEnrollee } = balance;
    const enrollee = openEnrollee(this.keyring, sealedEnrollee);
    const records = await this.recordsOf(enrollee, officeId, sql`f.office_id = ${officeId}`);
    return sideBySide(officeId, await this.periodsOf(officeId), records, differences);
  }

  /** For the enrollee of a record of a quarter's file, at each office that the caller sees. */
  async ofRecord(caller: Caller, transmissionId: number, line: number): Promise<EnrolleePremiumsView> {
    const found = await this.records.at(transmissionId, line);
    const office = (found?.side === 'payroll' ? found.submitterId : found?.record.payrollOffice) ?? '';
    if (!found || !caller.sees({ officeId: office, poi: found.record.poi || null }))
      throw new Refusal('not-found', 'There is no such record whose premiums you may see.');
    const { record, quarter } = found;
    const seen = caller.pois
      ? sql`f.office_id = ${office}`
      : caller.scope({ payroll: [sql`f.office_id`], carrier: [] });
    const records = await this.recordsOf(record, office, seen);
    const token = this.keyring.token(enrolleeOf(record, office) ?? '');
    const balances = await this.database.rows<PremiumBalance>(sql`
      SELECT * FROM premium_balance WHERE office_id = ANY(${records.map(({ officeId }) => officeId)}) AND enrollee_token = ${token}`);

    const offices: EnrolleePremiumsView['offices'] = [];
    for (const officeId of new Set(records.map((each) => each.officeId))) {
      const balance = balances.find((each) => each.officeId === officeId);
      if (balance && !caller.sees(balance)) continue;
      const [differences = []] = balance ? await this.causes.differencesOf([balance]) : [];
      const periods = sideBySide(officeId, await this.periodsOf(officeId), records, differences);
      // The index knows no POI, and the record shows the enrollee's for its own quarter only.
      const known = periods.filter(({ end }) => !caller.pois || balance !== undefined || quarterOf(end) === quarter);
      if (known.length > 0) offices.push({ officeId, balanceId: balance?.latest ? balance.id : null, periods: known });
    }
    await this.audit.record(caller, 'enrollee.premiums', `record ${transmissionId}:${line}`);
    return { offices };
  }

  private async recordsOf(enrollee: EnrollmentRecord, office: string, among: Sql): Promise<PremiumRecord[]> {
    const [records = []] = await this.premiums.find([enrollee], (ids) => ownIdsOf(ids, office), among);
    return records;
  }

  private periodsOf(office: string): Promise<PayPeriod[]> {
    return this.database.rows(
      sql`SELECT period_start AS start, period_end AS end FROM pay_period WHERE office_id = ${office}`,
    );
  }
}
