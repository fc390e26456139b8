import { randomUUID } from 'node:crypto';
import { CalendarService, ReferenceService } from '@cler/directory';
import { fileCode, type ReferenceData } from '@cler/fehb';
import type { ReceiptContext } from '@cler/matching';
import { Clock, Database, RELEASE, sql, Threads, whileStreaming } from '@cler/platform';
import { FileStore } from '@cler/encryption';
import { scanVersionOf, type IndexedFile } from '@cler/record-index';
import { Injectable } from '@nestjs/common';
import { TypedRecordsService, typedRecordsWarning } from '../entry/typed-records.service';
import type { StoredUpload } from '../intake/upload.service';
import { referenceOfFile } from '../premiums/period-references';
import type { RecordPiece } from '../records/record-rows';
import { inSeriesOf } from '../series';
import { isAccepted, type ValidationResult } from './validation-result';
import type { work } from './validate.thread';

interface Loading {
  destination: IndexedFile;
  take: (piece: RecordPiece & { progress: number }) => Promise<void>;
}

const referenceIds = new WeakMap<ReferenceData, string>();

function idOf(data: ReferenceData): string {
  const id = referenceIds.get(data) ?? randomUUID();
  referenceIds.set(data, id);
  return id;
}

/** Validates a stored file against today's reference data and dates, for a transmission and for a check alike. */
@Injectable()
export class TransmissionValidationService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly threads: Threads,
    private readonly references: ReferenceService,
    private readonly typedRecords: TypedRecordsService,
    private readonly calendar: CalendarService,
    private readonly clock: Clock,
  ) {}

  /** A file that has an id is a transmission, and gets a 999 if it is an 834. */
  async validate(file: StoredUpload & { id?: number }, loading?: Loading): Promise<ValidationResult> {
    const { data } = await referenceOfFile(this.references, file);
    const task = {
      file,
      store: this.files.access,
      referenceId: idOf(data),
      receipt: await this.receiptContextOf(file),
      destination: loading?.destination ?? null,
      scanVersion: scanVersionOf(RELEASE, data),
      acknowledging: file.id
        ? { transmissionId: file.id, day: this.clock.today(), time: this.clock.timeOfDay() }
        : null,
    };
    const result = await whileStreaming(() =>
      this.threads.run<typeof work>(
        require.resolve('#dist/libs/features/transmissions/src/processing/validate.thread'),
        task,
        loading?.take,
        () => Promise.resolve(data),
      ),
    );
    if (isAccepted(result)) result.report.causes = await this.reasonsFromStoredData(file);
    if (isAccepted(result) && file.content === 'enrollment')
      result.report.warning = typedRecordsWarning(
        file,
        await this.typedRecords.inForce(file.submitterId, file.quarter),
      );
    return result;
  }

  private async receiptContextOf(file: StoredUpload): Promise<ReceiptContext> {
    const { side, submitterId, content, quarter, asOf, receivedAt } = file;
    return {
      signedIn: side && submitterId ? { side, submitter: submitterId } : undefined,
      receivedOn: this.clock.dayOf(receivedAt),
      cutOff: (await this.calendar.datesOf(quarter)).D,
      expectedPeriodEnd: content === 'pay-period' ? (asOf ?? undefined) : undefined,
      hasAcceptedFile: await this.database.value(sql`
        SELECT EXISTS (SELECT FROM transmission WHERE ${inSeriesOf(file)} AND status = 'accepted' AND channel <> 'online-entry')`),
    };
  }

  /** What only the store can know against a file that is otherwise good. */
  private async reasonsFromStoredData(file: StoredUpload): Promise<ValidationResult['report']['causes']> {
    const { side, submitterId, quarter, digestToken, processingCode } = file;
    const object = (cause: 'submitter' | 'quarter', message: string): ValidationResult['report']['causes'] => [
      { code: fileCode(cause, side), line: null, message },
    ];
    if (!submitterId) return object('submitter', 'Its submitter was unknown when the file came. Send it again.');
    if (await this.calendar.isArchived(quarter))
      return object('quarter', `${quarter} is archived. Ask an administrator to restore it.`);
    const twin = await this.database.row<{ id: number }>(
      sql`SELECT id FROM transmission WHERE ${inSeriesOf(file)} AND digest_token = ${digestToken} AND status = 'accepted'`,
    );
    return twin && processingCode === 'A'
      ? object('quarter', `The same file is in force as transmission ${twin.id}, so it was not added again.`)
      : [];
  }
}
