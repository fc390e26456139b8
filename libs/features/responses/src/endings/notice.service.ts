import { randomUUID } from 'node:crypto';
import { ContactService } from '@cler/directory';
import { countOf, formatCount, type Quarter } from '@cler/fehb';
import { Outbox } from '@cler/platform';
import { Injectable } from '@nestjs/common';

const ITEMS_IN_A_MAIL = 20;

const NOTICES = {
  returned: {
    subject: 'your office must look again at',
    text: 'CLER has not sent what you released or answered, because it would end coverage that may have to continue. Any unsent form is a draft again.',
  },
  'ending-in-doubt': {
    subject: 'an ending of coverage is in doubt on',
    text: 'The carrier has already been told to end the coverage. If it must continue, withdraw your answer: the carrier is told at once, and CLER drafts the reinstatement.',
  },
  'reinstatement-due': {
    subject: 'a reinstatement is due on',
    text: 'The carrier was told to end the coverage, and that answer no longer stands. CLER has drafted an SF 2810 reinstatement. Release it, and answer with action 610.',
  },
  withdrawal: {
    subject: 'a corrective action is withdrawn on',
    text: 'An action that you were sent, or have confirmed, no longer stands.',
  },
  'disenrollment-stopped': {
    subject: 'do not disenroll on',
    text: 'The clocks of 5 CFR 890.308 have stopped. If you have sent the enrollee a notice, tell them that coverage continues.',
  },
};

export interface NoticeItem {
  /** The office or carrier to tell. */
  to: string | null;
  quarter: Quarter;
  discrepancyId: number;
  why: string;
}

/** Mails offices and carriers about endings that CLER has stopped or doubts: one mail for each party and quarter. */
@Injectable()
export class NoticeService {
  constructor(
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
  ) {}

  async post(notice: keyof typeof NOTICES, items: NoticeItem[]): Promise<void> {
    const groups = new Map<string, NoticeItem[]>();
    for (const item of items) {
      const key = `${item.to}/${item.quarter}`;
      if (!groups.get(key)?.push(item)) groups.set(key, [item]);
    }
    for (const group of groups.values()) {
      const { to, quarter } = group[0] ?? {};
      if (!to) continue;
      const { subject, text } = NOTICES[notice];
      const listed = group.slice(0, ITEMS_IN_A_MAIL);
      const rest = group.slice(ITEMS_IN_A_MAIL).map(({ discrepancyId }) => discrepancyId);
      await this.outbox.post({
        dedupeKey: `${notice}/${randomUUID()}`,
        notice,
        to: await this.contacts.emailsOf(to),
        letter: {
          subject: `${quarter}: ${subject} ${countOf(group.length, 'discrepancy', 'discrepancies')}`,
          paragraphs: [text],
          facts: [
            ...listed.map(({ discrepancyId, why }): [string, string] => [`Discrepancy ${discrepancyId}`, why]),
            ...(rest.length ? [[`${formatCount(rest.length)} more`, rest.join(', ')] as [string, string]] : []),
          ],
          links: listed.map(({ discrepancyId: id }) => ({
            label: `Open discrepancy ${id}`,
            path: `/discrepancies/${id}`,
          })),
        },
      });
    }
  }
}
