import { isDeepStrictEqual } from 'node:util';
import { AuditService, type Caller } from '@cler/access';
import { Clock, Database, QueueService, sql } from '@cler/platform';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { inSeriesOf } from '../series';
import { Transmission, WAITING } from '../transmission.entity';
import { UploadService, type StoredUpload, type IncomingFile } from './upload.service';

export interface Acknowledgment {
  id: number;
  status: Transmission['status'];
}

/** The one door for uploads, the hub and online entry. */
@Injectable()
export class IntakeService {
  constructor(
    private readonly database: Database,
    private readonly uploads: UploadService,
    private readonly files: FileStore,
    private readonly queue: QueueService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  /** Resolves once the file and its row are durable. From then on it will reach a final status. */
  async receive(caller: Caller, incoming: IncomingFile): Promise<Acknowledgment> {
    const upload = await this.uploads.store(caller, incoming);
    return this.database.transaction(async () => {
      // Ids then give the order of receipt, and a run that notes the latest id can miss no earlier file.
      await this.database.lock(RECEIPT_LOCK);
      const twin = await this.twinOf(upload);
      if (twin) {
        await this.files.remove(upload.storedAs);
        // A sender that repeats an interchange has probably missed its 999.
        await this.database.run(
          sql`UPDATE transmission SET awaits_delivery = TRUE WHERE id = ${twin.id} AND interchanges > 0`,
        );
        return twin;
      }
      const { id, status } = await this.database
        .repository(Transmission)
        .save({ ...upload, receivedAt: incoming.arrivedAt ?? this.clock.now() });
      await this.audit.record(caller, 'transmission.send', `transmission ${id}`, { submitter: upload.submitterId });
      this.queue.enqueue('transmissions', id);
      return { id, status };
    });
  }

  /**
   * The same bytes, read in the same way, and in force or about to be validated, unless a replacement that came since may
   * put them out of force.
   */
  private async twinOf(upload: StoredUpload): Promise<Acknowledgment | undefined> {
    const theirs = inSeriesOf(upload);
    const twin = await this.database.row<Transmission>(sql`
      SELECT id, status, layout, processing_code FROM transmission t
      WHERE ${theirs} AND digest_token = ${upload.digestToken} AND status = ANY(${[...WAITING, 'accepted']})
        AND NOT EXISTS (SELECT FROM transmission WHERE ${theirs} AND id > t.id AND processing_code = 'R' AND status = ANY(${WAITING}))
      ORDER BY id DESC LIMIT 1`);
    return twin && isReadAlike(upload, twin) ? { id: twin.id, status: twin.status } : undefined;
  }
}

/** A file is sent again after its format was corrected, or with another processing code where it has none of its own. */
function isReadAlike(upload: StoredUpload, earlier: Pick<Transmission, 'layout' | 'processingCode'>): boolean {
  if (upload.kind === 'standard') return true;
  const partThatCounts = ({ layout }: typeof earlier): unknown => {
    if (upload.isRoster) return layout?.headings ?? {};
    return layout && layout.format !== 'table' ? { ...layout, headings: null } : null;
  };
  return (
    upload.processingCode === earlier.processingCode &&
    isDeepStrictEqual(partThatCounts(upload), partThatCounts(earlier))
  );
}

export const RECEIPT_LOCK = 'receipt of files';
