import type { Caller } from '@cler/access';
import type { AttachmentView } from '@cler/attachments';
import { ContactService } from '@cler/directory';
import { Outbox, type Letter } from '@cler/platform';
import type { DiscrepancyState } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { carriersOf } from '../moves/move-conditions';

const ATTACHED = { subject: 'has a new document', text: 'Sign in to download it.' };
const NEWS = {
  attach: ATTACHED,
  'release-document': ATTACHED,
  'withdraw-document': {
    subject: 'has had a document withdrawn',
    text: 'Do not rely on it, and delete any copy that you have downloaded.',
  },
};
export type DocumentMove = keyof typeof NEWS;

/** Mails a discrepancy's other parties about its documents. A file's name may be the enrollee's, so none is given. */
@Injectable()
export class DocumentNoticeService {
  constructor(
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
  ) {}

  /** Carriers hear of a withheld document on its release, and of a withdrawal always: they may have had it earlier. */
  tellOthers(
    move: DocumentMove,
    { org }: Caller,
    discrepancy: DiscrepancyState,
    document: AttachmentView,
  ): Promise<void> {
    const carriers = move === 'attach' && document.status === 'withheld' ? [] : carriersOf(discrepancy);
    const knowAlready = move === 'release-document' ? [org, document.org] : [org];
    const others = [discrepancy.officeId ?? [], carriers].flat().filter((party) => !knowAlready.includes(party));
    return this.post(`${move}/${document.id}`, others, discrepancy, {
      subject: `Discrepancy ${discrepancy.id} ${NEWS[move].subject}`,
      paragraphs: [NEWS[move].text],
      facts: [
        ['Document', String(document.id)],
        ['Attached by', document.org],
      ],
    });
  }

  tellOfRepeatedAnswer(discrepancy: DiscrepancyState): Promise<void> {
    const { id, version, officeId } = discrepancy;
    return this.post(`send-documents/${id}/${version}`, carriersOf(discrepancy), discrepancy, {
      subject: `Discrepancy ${id} is back with its documents`,
      paragraphs: [
        `Read the documents, and then confirm or dispute. Payroll office ${officeId ?? ''} asks for the same action as before.`,
      ],
    });
  }

  private async post(dedupeKey: string, parties: string[], { id }: DiscrepancyState, letter: Letter): Promise<void> {
    const links = [{ label: 'Open the discrepancy', path: `/discrepancies/${id}` }];
    for (const party of parties) {
      const to = await this.contacts.emailsOf(party);
      await this.outbox.post({ dedupeKey, notice: 'documents', to, letter: { ...letter, links } });
    }
  }
}
