import { randomUUID } from 'node:crypto';
import { AuditService, type Caller } from '@cler/access';
import { CalendarService, FormatService, ReferenceService } from '@cler/directory';
import { Refusal, sideOf, type SubmitterFormat } from '@cler/fehb';
import { Database, Threads } from '@cler/platform';
import { parseSubmitterFormat } from '@cler/reference';
import { FileStore, Keyring, type Bytes } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { plainName } from '../intake/upload.service';
import { Transmission } from '../transmission.entity';
import { formatFieldsOf } from './format-fields';
import type { work as previewSample } from './preview-sample.thread';
import type { work as readSample } from './read-sample.thread';
import type { SampleFile, SampleTask } from './sample-task';
import type { previewRequest, PreviewView, readingRequest, SampleChoice, SampleView } from './sample.dto';

/** Reads a sample of a submitter's files, for the submitter to describe its format by. */
@Injectable()
export class SampleService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly keyring: Keyring,
    private readonly threads: Threads,
    private readonly formats: FormatService,
    private readonly references: ReferenceService,
    private readonly calendar: CalendarService,
    private readonly audit: AuditService,
  ) {}

  /**
   * No row names a sample, so it is removed with the file store's leftovers after a day. What is known of it goes to
   * the caller sealed, and comes back with each request.
   */
  async store(caller: Caller, id: string, upload: { name: string; bytes: Bytes }): Promise<{ sample: string }> {
    await this.formats.requireOwn(caller, id);
    const file: SampleFile = {
      submitterId: id,
      name: plainName(upload.name),
      storedAs: `samples/${randomUUID()}`,
      bytes: 0,
    };
    async function* measured(): AsyncGenerator<Uint8Array> {
      for await (const chunk of upload.bytes) {
        file.bytes += chunk.length;
        yield chunk;
      }
    }
    await this.files.write(file.storedAs, measured());
    await this.audit.record(caller, 'sample.send', id);
    return { sample: this.keyring.sealJson(file).toString('base64url') };
  }

  async read(caller: Caller, id: string, { length, ...choice }: z.infer<typeof readingRequest>): Promise<SampleView> {
    const { layout } = await this.formats.requireOwn(caller, id);
    const task = await this.taskFor(id, choice, layout);
    await this.audit.record(caller, 'sample.read', id, { transmission: choice.transmission });
    const entry = require.resolve('#dist/libs/features/transmissions/src/samples/read-sample.thread');
    const content = await this.threads.run<typeof readSample>(entry, { ...task, length });
    if ('refused' in content) throw new Refusal('invalid', content.refused);
    return { ...content, fields: formatFieldsOf(sideOf(id)) };
  }

  async preview(
    caller: Caller,
    id: string,
    { layout, ...choice }: z.infer<typeof previewRequest>,
  ): Promise<PreviewView> {
    const { side } = await this.formats.requireOwn(caller, id);
    let format: SubmitterFormat | null;
    try {
      format = layout && parseSubmitterFormat(layout, side);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { formatProblems: [...error.problems], heading: null, records: [], notices: [], whole: null };
    }
    const task = await this.taskFor(id, choice, format);
    await this.audit.record(caller, 'sample.preview', id, { transmission: choice.transmission });
    return this.threads.run<typeof previewSample>(
      require.resolve('#dist/libs/features/transmissions/src/samples/preview-sample.thread'),
      task,
    );
  }

  private async taskFor(
    submitterId: string,
    choice: SampleChoice,
    layout: SubmitterFormat | null,
  ): Promise<SampleTask> {
    const file = await this.find(choice);
    if (file?.submitterId !== submitterId || !(await this.files.has(file.storedAs)))
      throw new Refusal('not-found', 'That sample is not there, or no longer. Choose a sample file again.');
    const quarter = this.calendar.current();
    const { data } = await this.references.load(quarter);
    const { name, storedAs, bytes } = file;
    return { store: this.files.access, file: { submitterId, name, storedAs, bytes }, quarter, reference: data, layout };
  }

  private async find({ sample, transmission }: SampleChoice): Promise<SampleFile | Transmission | null> {
    if (transmission) return this.database.repository(Transmission).findOneBy({ id: transmission });
    try {
      return this.keyring.unsealJson<SampleFile>(Buffer.from(sample ?? '', 'base64url'));
    } catch {
      return null;
    }
  }
}
