import { ReferenceService } from '@cler/directory';
import { FileStore } from '@cler/encryption';
import type { Day, EnrollmentRecord } from '@cler/fehb';
import { Database, Threads } from '@cler/platform';
import { PayPeriodFileService, PeriodReferences } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { PayPeriodRow } from '../totals/pay-period.entity';
import { PeriodFiles } from '../totals/period-files';
import type { work } from './payment-lines.thread';

const BATCH = 500;

/** Reads the records behind totals from the stored files. It applies no scope: take the totals from `paymentsOf`. */
@Injectable()
export class PaymentRecordsService {
  constructor(
    private readonly database: Database,
    private readonly store: FileStore,
    private readonly threads: Threads,
    private readonly references: ReferenceService,
    private readonly files: PayPeriodFileService,
  ) {}

  /** In clear, in the order in which they were sent, some at a time. `from` and `to` cut a slice out of them. */
  async *behind(
    { officeId, periodEnd, codes }: { officeId: string; periodEnd: Day; codes: string[] },
    from: number,
    to: number,
  ): AsyncGenerator<EnrollmentRecord[]> {
    const totaled = await this.database.repository(PayPeriodRow).findOneBy({ officeId, periodEnd });
    if (!totaled) return;
    const { reference } = await new PeriodReferences(this.references).of(officeId, periodEnd);
    const files = await this.files.byIds(totaled.files);
    const period = { office: officeId, end: periodEnd, files, reference: reference.data };
    const lines = await this.threads.run<typeof work>(
      require.resolve('#dist/libs/features/pay-periods/src/payments/payment-lines.thread'),
      { store: this.store.access, period, codes, from, to },
    );
    const batch: EnrollmentRecord[] = [];
    for await (const { record } of new PeriodFiles(this.store, period).recordsOn(lines))
      if (batch.push(record) === BATCH) yield batch.splice(0);
    if (batch.length > 0) yield batch;
  }
}
