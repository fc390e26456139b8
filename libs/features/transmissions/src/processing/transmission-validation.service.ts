import { CalendarService, ReferenceService } from '@cler/directory';
import { fileCode, withLayout } from '@cler/fehb';
import type { ReceiptContext } from '@cler/matching';
import { Clock, Database, Threads } from '@cler/platform';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { TypedRecordsService, typedRecordsWarning } from '../entry/typed-records.service';
import type { StoredUpload } from '../intake/upload.service';
import type { Destination, LoadPiece } from '../records/record-rows';
import { Transmission } from '../transmission.entity';
import { isAccepted, type ValidationResult } from './validation-result';
import type { work } from './validate.thread';

interface Loading {
  destination: Destination;
  take: (piece: LoadPiece & { progress: number }) => Promise<void>;
}

/** Judges a stored file in today's circumstances, for a transmission and for a check alike. */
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
    const { data } = await this.references.load(file.quarter);
    const inForce = await this.typedRecords.inForce(file.submitterId, file.quarter);
    const task = {
      file,
      store: this.files.access,
      reference: withLayout(data, file),
      circumstances: { ...(await this.circumstancesOf(file)), hasAcceptedFile: inForce.hasFile },
      destination: loading?.destination ?? null,
      acknowledging: file.id
        ? { transmissionId: file.id, day: this.clock.today(), time: this.clock.timeOfDay() }
        : null,
    };
    const examination = await this.threads.run<typeof work>(
      require.resolve('#dist/libs/features/transmissions/src/processing/validate.thread'),
      task,
      loading?.take,
    );
    if (isAccepted(examination)) examination.report.causes = await this.lastObjections(file);
    if (isAccepted(examination)) examination.report.warning = typedRecordsWarning(file, inForce);
    return examination;
  }

  private async circumstancesOf({ side, submitterId, quarter, receivedAt }: StoredUpload): Promise<ReceiptContext> {
    return {
      signedIn: side && submitterId ? { side, submitter: submitterId } : undefined,
      receivedOn: this.clock.dayOf(receivedAt),
      cutOff: (await this.calendar.datesOf(quarter)).D,
    };
  }

  /** What only the store can know against a file that is otherwise good. */
  private async lastObjections({
    side,
    submitterId,
    quarter,
    digestToken,
    processingCode,
  }: StoredUpload): Promise<ValidationResult['report']['causes']> {
    const object = (cause: 'submitter' | 'quarter', message: string): ValidationResult['report']['causes'] => [
      { code: fileCode(cause, side), line: null, message },
    ];
    if (!submitterId) return object('submitter', 'Its submitter was unknown when the file came. Send it again.');
    if (await this.calendar.isArchived(quarter))
      return object('quarter', `${quarter} is archived. Ask an administrator to restore it.`);
    const twin = await this.database
      .repository(Transmission)
      .findOneBy({ submitterId, quarter, digestToken, status: 'accepted' });
    return twin && processingCode === 'A'
      ? object('quarter', `The same file is in force as transmission ${twin.id}, so it was not added again.`)
      : [];
  }
}
