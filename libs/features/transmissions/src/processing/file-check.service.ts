import { AuditService, type Caller } from '@cler/access';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { UploadService, type IncomingFile } from '../intake/upload.service';
import type { CheckView } from '../transmission.dto';
import { figuresOf } from './validation-result';
import { TransmissionValidationService } from './transmission-validation.service';

/** What an upload would answer. Nothing of the file is kept. */
@Injectable()
export class FileCheckService {
  constructor(
    private readonly uploads: UploadService,
    private readonly validation: TransmissionValidationService,
    private readonly files: FileStore,
    private readonly audit: AuditService,
  ) {}

  async check(caller: Caller, incoming: IncomingFile): Promise<CheckView> {
    const file = await this.uploads.store(caller, incoming);
    try {
      const result = await this.validation.validate(file);
      await this.audit.record(caller, 'transmission.check', file.submitterId ?? 'unknown submitter');
      return { ...file, ...figuresOf(result), ...result.report };
    } finally {
      await this.files.remove(file.storedAs);
    }
  }
}
