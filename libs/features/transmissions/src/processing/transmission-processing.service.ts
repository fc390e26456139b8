import { CalendarService, ContactService } from '@cler/directory';
import { fileCode, type Day } from '@cler/fehb';
import { Clock, Database, QueueService, Outbox, sql } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { PayPeriodFileService } from '../premiums/pay-period-file.service';
import { RecordService } from '../records/record.service';
import { inSeriesOf } from '../series';
import { indexedFileOf } from '../stored-file';
import { Transmission, WAITING } from '../transmission.entity';
import { figuresOf, isAccepted, rejectedUnread, type ValidationResult } from './validation-result';
import { TransmissionValidationService } from './transmission-validation.service';
import { RatesWaitService } from './rates-wait.service';
import { receiptFor } from './receipt';

/** Seconds before each further attempt after a fault of CLER's own: about three hours in all. */
const RETRY_DELAYS = [2, 5, 10, 15, 15, 15, 60, 300, 900, 1800, 3600, 3600];

/** The files that are next in line: one submitter's are processed in the order received. */
const NEXT_IN_LINE = sql`
  t.status = ANY(${WAITING}) AND t.retry_at <= now() AND NOT EXISTS (
    SELECT FROM transmission WHERE submitter_id = t.submitter_id AND id < t.id AND status IN ('received', 'processing'))`;

/** Brings a transmission to its final status. The records, the status and the receipt commit together. */
@Injectable()
export class TransmissionProcessingService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly validation: TransmissionValidationService,
    private readonly ratesWait: RatesWaitService,
    private readonly records: RecordService,
    private readonly payPeriodFiles: PayPeriodFileService,
    private readonly calendar: CalendarService,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
    private readonly queue: QueueService,
    private readonly clock: Clock,
  ) {}

  waiting(): Promise<number[]> {
    return this.database.column(
      sql`SELECT id FROM transmission t WHERE status IN ('received', 'processing') AND ${NEXT_IN_LINE} ORDER BY id LIMIT 50`,
    );
  }

  async process(id: number): Promise<void> {
    if (await this.ratesWait.holds(id)) return;
    try {
      await this.database.transaction(async () => {
        if (!(await this.database.tryLock(`transmission ${id}`)) || !(await this.begin(id))) return;
        const file = await this.database.repository(Transmission).findOneByOrFail({ id });
        await this.conclude(
          file,
          file.attempts > RETRY_DELAYS.length + 1 ? givenUp(file) : await this.validateAndStore(file),
        );
      });
    } catch (error) {
      await this.database.run(sql`
        UPDATE transmission SET retry_at = now() + coalesce((${RETRY_DELAYS}::integer[])[attempts], 0) * interval '1 second' WHERE id = ${id}`);
      throw error;
    }
  }

  /** Counts the attempt at once, so that a file which kills its worker is not tried for ever. */
  private async begin(id: number): Promise<boolean> {
    const start = sql`
      UPDATE transmission t SET status = 'processing', attempts = attempts + 1, progress = 0, active_at = now() WHERE id = ${id} AND ${NEXT_IN_LINE}`;
    return (await this.database.outsideTransaction(() => this.database.run(start))) === 1;
  }

  private async validateAndStore(file: Transmission): Promise<ValidationResult> {
    const { id, quarter } = file;
    const day = this.clock.dayOf(file.receivedAt);
    const destination = indexedFileOf(file);
    const cutOff = await this.cutOffOf(file);
    const isInTime = !cutOff || (quarter <= this.calendar.current() && day <= cutOff);
    if (!destination || !isInTime) return this.validateOnly(file);

    await this.database.run(sql`SAVEPOINT storing`);
    const result = await this.validation.validate(file, {
      destination,
      take: async ({ progress, ...piece }) => {
        await this.records.store(piece);
        const report = sql`UPDATE transmission SET progress = ${progress}, active_at = now() WHERE id = ${id}`;
        if (progress < 1) await this.database.outsideTransaction(() => this.database.run(report));
      },
    });
    if (!isAccepted(result)) await this.database.run(sql`ROLLBACK TO SAVEPOINT storing`);
    return result;
  }

  private async cutOffOf({ content, quarter }: Transmission): Promise<Day | null> {
    return content === 'pay-period' ? null : (await this.calendar.datesOf(quarter)).D;
  }

  private async validateOnly(file: Transmission): Promise<ValidationResult> {
    const result = await this.validation.validate(file);
    if (isAccepted(result)) throw new Error('The dates of the quarter changed while the file was processed');
    return result;
  }

  private async conclude(file: Transmission, result: ValidationResult): Promise<void> {
    const { report } = result;
    const accepted = isAccepted(result);
    // A pay period may end in a quarter that has yet to begin.
    if (accepted && file.quarter <= this.calendar.current()) await this.calendar.open(file.quarter);
    if (accepted && file.processingCode === 'R') {
      const superseded = await this.database.column<number>(sql`
        UPDATE transmission SET status = 'superseded', superseded_by = ${file.id}
        WHERE ${inSeriesOf(file)} AND status = 'accepted' RETURNING id`);
      await this.payPeriodFiles.removeIndexes(superseded);
    }
    const outcome = {
      ...figuresOf(result),
      isIndexed: accepted && file.content === 'enrollment',
      scanVersion: result.scanVersion ?? null,
      sealedReport: this.keyring.sealJson(report),
      interchanges: result.interchanges,
      awaitsDelivery: result.interchanges > 0 && file.submitterId !== null,
      progress: 1,
      judgedAt: this.clock.now(),
    };
    await this.database.repository(Transmission).update({ id: file.id }, outcome);
    await this.outbox.post({
      dedupeKey: `receipt/${file.id}`,
      notice: 'receipt',
      to: file.submitterId ? await this.contacts.emailsOf(file.submitterId) : await this.contacts.staffEmails('admin'),
      letter: receiptFor({ ...file, ...outcome }, report, await this.cutOffOf(file), this.clock),
    });
    if (accepted && file.content === 'pay-period' && file.submitterId)
      this.queue.enqueue('pay-periods', file.submitterId);
    const next = await this.database.value<number | null>(sql`
      SELECT min(id) FROM transmission WHERE submitter_id = ${file.submitterId} AND status IN ('received', 'processing')`);
    if (next) this.queue.enqueue('transmissions', next);
  }
}

function givenUp({ side }: Transmission): ValidationResult {
  const message =
    'CLER could not process this file in several hours of trying. Send it again, and tell an administrator.';
  return rejectedUnread('', [{ code: fileCode('header', side), line: null, message }]);
}
