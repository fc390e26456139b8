import { createHash, randomUUID } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { AuditService, type Caller } from '@cler/access';
import { FileStore, Keyring } from '@cler/encryption';
import { maskSsnsIn, Refusal, type Quarter } from '@cler/fehb';
import { Clock, Database, sql } from '@cler/platform';
import { plainName } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import type { AttachmentView } from './attachment.dto';
import { Attachment } from './attachment.entity';
import { fileTypeOf, withEndingOf } from './file-types';

export const MAX_ATTACHMENT_BYTES = 20 * 2 ** 20;
/** For each office or carrier, so that neither can use up the other's. */
const MAX_ON_A_SUBJECT = 20;

/** What things are attached to. Its own feature says who may see and change them. */
export interface Subject {
  /** As the audit log names it: "discrepancy 42". */
  name: string;
  /** Null for what lasts across quarters, and so is not archived. */
  quarter: Quarter | null;
  /** As it is known now. CLER cannot blank a real SSN in a picture, so attachments are then withheld from carriers. */
  hasPseudoSsn: boolean;
}

type Row = Omit<Attachment, 'attachedAt'> & { attachedAt: string };
type NewFile = Pick<Attachment, 'storedAs' | 'mediaType' | 'size'> & { name: string; sha256: string };
export type OpenedAttachment = AttachmentView & Pick<Attachment, 'storedAs'>;

/** Checks, stores and hands out attachments, whatever they are attached to. */
@Injectable()
export class AttachmentService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly files: FileStore,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  /** Stores an upload while no lock is held. `keep` passes it to `add`; if that fails, the file is removed again. */
  async receive<Result>(
    upload: { name: string; bytes: AsyncIterable<Buffer> },
    keep: (file: NewFile) => Promise<Result>,
  ): Promise<Result> {
    const bytes = await buffer(upload.bytes);
    const type = fileTypeOf(bytes);
    const name = withEndingOf(type, plainName(maskSsnsIn(upload.name, '[SSN]')));
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    const storedAs = `attachments/${randomUUID()}`;
    await this.files.write(storedAs, [bytes]);
    try {
      return await keep({ storedAs, name, sha256, mediaType: type.mediaType, size: bytes.length });
    } catch (error) {
      // After any other error the row may have been committed. If not, the sweep of leftover files finds it.
      if (error instanceof Refusal) await this.files.remove(storedAs);
      throw error;
    }
  }

  /** Call it in a transaction. */
  async add(caller: Caller, subject: Subject, { name, sha256, ...file }: NewFile): Promise<OpenedAttachment> {
    await this.database.lock(`attachments of ${subject.name}`);
    const own = (await this.rowsOf(subject)).flatMap(({ org, sealedDescription }) =>
      org === caller.org && sealedDescription ? this.keyring.unsealJson(sealedDescription) : [],
    );
    const same = own.find((earlier) => earlier.sha256 === sha256);
    if (same) throw new Refusal('conflict', `This file is attached already, as ${same.name}.`);
    if (own.length >= MAX_ON_A_SUBJECT) {
      const remedy = 'Withdraw one, or put several into one PDF.';
      throw new Refusal('conflict', `You have attached ${MAX_ON_A_SUBJECT} documents, which is the limit. ${remedy}`);
    }
    const { id } = await this.database.repository(Attachment).save({
      ...file,
      subject: subject.name,
      quarter: subject.quarter,
      sealedDescription: this.keyring.sealJson({ name, sha256 }),
      org: caller.org ?? '',
      attachedBy: caller.name,
      attachedAt: this.clock.now(),
    });
    await this.audit.record(caller, 'attachment.add', subject.name, { id, mediaType: file.mediaType, size: file.size });
    return this.require(caller, subject, id);
  }

  /** Oldest first. Whoever shows their names audits that. */
  async list(caller: Caller, subject: Subject): Promise<OpenedAttachment[]> {
    return (await this.rowsOf(subject)).map(({ sealedDescription, ...row }) => {
      const isWithheld = subject.hasPseudoSsn && !row.releasedBy;
      const isHidden = isWithheld && !caller.seesBehindPseudoSsns && row.org !== caller.org;
      return {
        ...row,
        status: !row.storedAs ? 'withdrawn' : isWithheld ? 'withheld' : 'available',
        name: sealedDescription && !isHidden ? this.keyring.unsealJson(sealedDescription).name : null,
        storedAs: isHidden ? null : row.storedAs,
      };
    });
  }

  async download(
    caller: Caller,
    subject: Subject,
    id: number,
  ): Promise<{ name: string; content: AsyncIterable<Buffer> }> {
    const { name, storedAs } = await this.require(caller, subject, id);
    if (!name || !storedAs) throw new Refusal('not-found', 'The payroll office has not released this document.');
    await this.audit.record(caller, 'attachment.download', subject.name, { id });
    return { name, content: this.files.read(storedAs) };
  }

  /** Only what is withheld can be released, or a release would count before anyone knew what to look for. */
  async release(caller: Caller, subject: Subject, id: number): Promise<OpenedAttachment> {
    if ((await this.require(caller, subject, id)).status !== 'withheld')
      throw new Refusal('conflict', 'This document is not withheld, so it needs no release.');
    await this.database.repository(Attachment).update({ id }, { releasedBy: caller.name });
    await this.audit.record(caller, 'attachment.release', subject.name, { id });
    return this.require(caller, subject, id);
  }

  /** Destroys the file and its name, which may be another person's. Returns the attachment as it was. */
  async withdraw(caller: Caller, subject: Subject, id: number): Promise<OpenedAttachment> {
    const attachment = await this.require(caller, subject, id);
    const { org, storedAs } = attachment;
    if (!storedAs || (org !== caller.org && caller.role !== 'admin'))
      throw new Refusal('forbidden', `Only ${org}, which attached it, or an administrator can withdraw it.`);
    await this.database.repository(Attachment).update({ id }, { storedAs: null, sealedDescription: null });
    await this.audit.record(caller, 'attachment.withdraw', subject.name, { id });
    // If this fails, the sweep of leftover files finds it.
    this.database.afterCommit(() => void this.files.remove(storedAs).catch(() => undefined));
    return attachment;
  }

  /** For subjects that have lasted across quarters, and are now to be archived with one. */
  async archiveWith(quarter: Quarter, subjectNames: string[]): Promise<void> {
    await this.database.run(sql`UPDATE attachment SET quarter = ${quarter} WHERE subject = ANY(${subjectNames})`);
  }

  private async require(caller: Caller, subject: Subject, id: number): Promise<OpenedAttachment> {
    const found = (await this.list(caller, subject)).find((attachment) => attachment.id === id);
    if (!found) throw new Refusal('not-found', 'There is no such document that you may see.');
    if (found.status === 'withdrawn') throw new Refusal('not-found', 'This document has been withdrawn.');
    return found;
  }

  private rowsOf({ name }: Subject): Promise<Row[]> {
    return this.database.rows(sql`SELECT * FROM attachment WHERE subject = ${name} ORDER BY id`);
  }
}
