import { AuditService, type Caller } from '@cler/access';
import { AttachmentService, type AttachmentView, type OpenedAttachment, type Subject } from '@cler/attachments';
import { Refusal } from '@cler/fehb';
import { Database } from '@cler/platform';
import {
  DISCREPANCIES_LOCK,
  DiscrepancyService,
  PseudoSsnService,
  TransitionService,
  type OpenedDiscrepancy,
} from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { RepeatAnswerService } from '../answers/repeat-answer.service';
import { carriersOf, isDisputedForDocuments, refusalOf } from '../moves/move-conditions';
import { MoveService, only, soleOutcome, type Moved } from '../moves/move.service';
import { DocumentNoticeService, type DocumentMove } from './document-notice.service';

type Upload = Parameters<AttachmentService['receive']>[0];

/** The attachments of a discrepancy. Like notes, they are between those who answer it. */
@Injectable()
export class DocumentService {
  constructor(
    private readonly database: Database,
    private readonly attachments: AttachmentService,
    private readonly discrepancies: DiscrepancyService,
    private readonly pseudoSsns: PseudoSsnService,
    private readonly transitions: TransitionService,
    private readonly moves: MoveService,
    private readonly answers: RepeatAnswerService,
    private readonly notices: DocumentNoticeService,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Caller, id: number): Promise<AttachmentView[]> {
    const discrepancy = await this.discrepancies.open(caller, id);
    if (!seesDocuments(caller, discrepancy)) return [];
    const subject = await this.subjectOf(discrepancy);
    const documents = await this.attachments.list(caller, subject);
    if (documents.length > 0) await this.audit.record(caller, 'attachment.list', subject.name);
    return documents;
  }

  async download(caller: Caller, id: number, documentId: number): ReturnType<AttachmentService['download']> {
    const discrepancy = await this.discrepancies.open(caller, id);
    if (!seesDocuments(caller, discrepancy))
      throw new Refusal('not-found', 'There is no such document that you may see.');
    return this.attachments.download(caller, await this.subjectOf(discrepancy), documentId);
  }

  /** The upload is read only once the caller is known to be allowed. */
  async attach(caller: Caller, id: number, upload: () => Promise<Upload>): Promise<AttachmentView> {
    await this.openFor('attach', caller, id);
    return this.attachments.receive(await upload(), (file) =>
      this.change('attach', caller, id, (subject) => this.attachments.add(caller, subject, file)),
    );
  }

  release(caller: Caller, id: number, documentId: number): Promise<AttachmentView> {
    return this.change('release-document', caller, id, (subject) =>
      this.attachments.release(caller, subject, documentId),
    );
  }

  async withdraw(caller: Caller, id: number, documentId: number): Promise<void> {
    await this.change('withdraw-document', caller, id, (subject) =>
      this.attachments.withdraw(caller, subject, documentId),
    );
  }

  /** Ends a carrier's wait for documents: the clocks of a disenrollment stop, and a disputed answer goes back to it. */
  send(caller: Caller, id: number, version?: number): Promise<Moved> {
    return this.database.transaction(async () => {
      const outcomes = await this.moves.make(caller, only(id, version), 'send-documents', {}, async () => {
        const discrepancy = await this.discrepancies.open(caller, id);
        const documents = await this.attachments.list(caller, await this.subjectOf(discrepancy));
        requireOneToSend(documents.filter(({ org }) => org === caller.org));
        await this.transitions.apply('send-documents', caller, [id]);
        if (!isDisputedForDocuments(discrepancy)) return;
        await this.answers.repeat(caller, id);
        await this.notices.tellOfRepeatedAnswer(discrepancy);
      });
      return soleOutcome(outcomes);
    });
  }

  private change(
    move: DocumentMove,
    caller: Caller,
    id: number,
    work: (subject: Subject) => Promise<OpenedAttachment>,
  ): Promise<OpenedAttachment> {
    return this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      const discrepancy = await this.openFor(move, caller, id);
      const document = await work(await this.subjectOf(discrepancy));
      // The history lasts, and is read by a carrier from whom the document is withheld, so it gives no name.
      await this.transitions.apply(move, caller, [id], { note: `Document ${document.id}` });
      await this.notices.tellOthers(move, caller, discrepancy, document);
      return document;
    });
  }

  private async openFor(move: DocumentMove, caller: Caller, id: number): Promise<OpenedDiscrepancy> {
    const discrepancy = await this.discrepancies.open(caller, id);
    const refusal = refusalOf(caller, discrepancy, move);
    if (refusal) throw refusal;
    return discrepancy;
  }

  /** A suggested counterpart may be the same person, so its pseudo SSN counts too. */
  private async subjectOf({ id, quarter, detail }: OpenedDiscrepancy): Promise<Subject> {
    const records = [detail.payroll, detail.carrier, detail.suggestion?.counterpart].flatMap(
      (each) => each?.filled ?? [],
    );
    const pseudoSsnOf = await this.pseudoSsns.lookUp(records);
    const hasPseudoSsn = records.some((record) => record.pseudoSsn ?? pseudoSsnOf(record));
    return { name: `discrepancy ${id}`, quarter, hasPseudoSsn };
  }
}

function seesDocuments(caller: Caller, discrepancy: OpenedDiscrepancy): boolean {
  return caller.sees(discrepancy, ...carriersOf(discrepancy));
}

function requireOneToSend(documents: AttachmentView[]): void {
  if (documents.some(({ status }) => status === 'available')) return;
  throw new Refusal(
    'conflict',
    documents.some(({ status }) => status === 'withheld')
      ? 'Your documents are withheld from the carrier, since the enrollee has a pseudo SSN. Release one first.'
      : 'Attach the documents first.',
  );
}
