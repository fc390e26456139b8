import { Audit, type Caller } from '@cler/access';
import { FileStore } from '@cler/vault';
import { Injectable } from '@nestjs/common';
import { Arrival, type IncomingFile } from '../intake/arrival';
import type { CheckView } from '../transmission.views';
import { figuresOf } from './examination';
import { Examiner } from './examiner';

/** What an upload would answer. Nothing of the file is kept. */
@Injectable()
export class FileCheck {
  constructor(
    private readonly arrival: Arrival,
    private readonly examiner: Examiner,
    private readonly files: FileStore,
    private readonly audit: Audit,
  ) {}

  async check(caller: Caller, incoming: IncomingFile): Promise<CheckView> {
    const file = await this.arrival.store(caller, incoming);
    try {
      const examination = await this.examiner.examine(file);
      await this.audit.record(caller, 'transmission.check', file.submitterId ?? 'unknown submitter');
      return { ...file, ...figuresOf(examination), ...examination.report };
    } finally {
      await this.files.remove(file.storedAs);
    }
  }
}
