import { ReferenceService } from '@cler/directory';
import { FileStore } from '@cler/encryption';
import { quarterOf, type Day, type ReferenceData } from '@cler/fehb';
import { Database, sql, Threads, type Sql } from '@cler/platform';
import { scanVersionOf } from '@cler/record-index';
import { ALL_PAY_PERIOD_FILES, PAY_PERIOD_FILES, PayPeriodFileService, PeriodReferences } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { balancesLockOf, DifferenceService } from '../balances/difference.service';
import { PayPeriodRow } from './pay-period.entity';
import type { StoredPeriod } from './period-files';
import type { TotaledPeriod, work } from './total-periods.thread';

const FILES_BY_PERIOD = sql`(
  SELECT office_id, period_end, array_agg(id ORDER BY id) AS files FROM ${PAY_PERIOD_FILES} f GROUP BY office_id, period_end)`;

function ratesVersionOf({ carriers, planYears, defaultThresholds }: ReferenceData): string {
  const owners = carriers.filter(({ planCodes }) => planCodes.length > 0);
  return scanVersionOf('', { offices: [], carriers: owners, planYears, defaultThresholds });
}

/** Keeps each office's totals and differences in step with its files in force, and with the rates. */
@Injectable()
export class TotalingService {
  constructor(
    private readonly database: Database,
    private readonly store: FileStore,
    private readonly threads: Threads,
    private readonly references: ReferenceService,
    private readonly files: PayPeriodFileService,
    private readonly differences: DifferenceService,
  ) {}

  async dueOffices(): Promise<string[]> {
    return this.database.column(sql`SELECT DISTINCT office_id FROM ${await this.duePeriods()} due ORDER BY office_id`);
  }

  /** Whether no file is waiting to be accepted or totaled. */
  async isIdle(): Promise<boolean> {
    const areWaiting = await this.database.value<boolean>(
      sql`SELECT EXISTS (SELECT FROM ${ALL_PAY_PERIOD_FILES} f WHERE status IN ('received', 'processing'))`,
    );
    return !areWaiting && (await this.dueOffices()).length === 0;
  }

  /** A period bears on the later ones, so all are totaled again from the first that is due. */
  bringUpToDate(office: string): Promise<void> {
    return this.database.transaction(async () => {
      await this.database.lock(balancesLockOf(office));
      const references = new PeriodReferences(this.references);
      const [from] = await this.database.column<Day>(
        sql`SELECT period_end FROM ${await this.duePeriods(references)} due WHERE office_id = ${office} ORDER BY period_end`,
      );
      if (!from) return;
      const later = sql`office_id = ${office} AND period_end >= ${from}`;
      const periods = await this.periodsWhere(later, references);
      const [ledger = null] = await this.database.column<string>(sql`
        SELECT stored_as FROM pay_period WHERE office_id = ${office} AND period_end < ${from} ORDER BY period_end DESC LIMIT 1`);

      const changed = [await this.differences.remove(office, await this.removeTotals(later))];
      await this.threads.run<typeof work>(
        require.resolve('#dist/libs/features/pay-periods/src/totals/total-periods.thread'),
        { store: this.store.access, ledger, periods },
        async (totaled) => {
          for (const period of periods) if (period.end === totaled.end) await this.storeTotals(period, totaled);
          if (totaled.differences) changed.push(await this.differences.add(office, totaled.end, totaled.differences));
        },
      );
      await this.differences.addUp(changed.flat());
    });
  }

  /** The periods whose totals are missing, or were made from other files or rates than today's. */
  private async duePeriods(references = new PeriodReferences(this.references)): Promise<Sql> {
    const years = await this.database.column<number>(
      sql`SELECT DISTINCT date_part('year', period_start) FROM pay_period`,
    );
    const versions = [];
    for (const year of years) versions.push(ratesVersionOf((await references.ofYear(year)).data));
    return sql`(
      SELECT office_id, period_end FROM ${FILES_BY_PERIOD} sent FULL JOIN pay_period totaled USING (office_id, period_end)
      WHERE sent.files IS DISTINCT FROM totaled.files OR rates_version <> ALL(${versions}::text[]))`;
  }

  private async periodsWhere(condition: Sql, references: PeriodReferences): Promise<StoredPeriod[]> {
    const rows = await this.database.rows<Pick<PayPeriodRow, 'officeId' | 'periodEnd' | 'files'>>(
      sql`SELECT * FROM ${FILES_BY_PERIOD} sent WHERE ${condition} ORDER BY period_end`,
    );
    const periods: StoredPeriod[] = [];
    for (const { officeId: office, periodEnd: end, files } of rows) {
      const { reference } = await references.of(office, end);
      const offices = reference.data.offices.filter(({ id }) => id === office);
      periods.push({ office, end, files: await this.files.byIds(files), reference: { ...reference.data, offices } });
    }
    return periods;
  }

  /** Gives the ends of the periods. Their ledgers are left for the sweep, since a backup may be copying them. */
  private async removeTotals(condition: Sql): Promise<Day[]> {
    await this.database.run(sql`DELETE FROM premium_payment WHERE ${condition}`);
    return this.database.column(sql`
      WITH removed AS (DELETE FROM pay_period WHERE ${condition} RETURNING office_id, period_start, period_end)
      INSERT INTO pay_period_change (office_id, period_start, period_end) SELECT * FROM removed RETURNING period_end`);
  }

  private async storeTotals({ office, end, files, reference }: StoredPeriod, totaled: TotaledPeriod): Promise<void> {
    const quarter = quarterOf(end);
    await this.database.repository(PayPeriodRow).insert({
      ...{ officeId: office, periodStart: totaled.start, periodEnd: end, quarter, storedAs: totaled.ledger },
      files: files.map(({ id }) => id),
      ratesVersion: ratesVersionOf(reference),
    });
    await this.database.run(sql`
      INSERT INTO premium_payment (office_id, period_end, quarter, enrollment_code, carrier_id, enrollees, records, amount, carrier_share)
      SELECT ${office}, ${end}, ${quarter}, * FROM json_to_recordset(${JSON.stringify(totaled.payments)})
        AS payment ("enrollmentCode" text, carrier text, enrollees integer, records integer, amount bigint, "carrierShare" bigint)`);
    await this.database.run(
      sql`INSERT INTO pay_period_change (office_id, period_start, period_end) VALUES (${office}, ${totaled.start}, ${end})`,
    );
  }
}
