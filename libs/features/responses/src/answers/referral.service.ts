import { randomUUID } from 'node:crypto';
import type { Caller } from '@cler/access';
import { ContactService, SubmitterService } from '@cler/directory';
import { countOf, formatCount, type Quarter } from '@cler/fehb';
import { Outbox } from '@cler/platform';
import { DiscrepancyStateService, type DiscrepancyState } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';

const NUMBERS_IN_A_MAIL = 20;

interface Referral {
  referredTo: string | null;
  quarter: Quarter;
  ids: number[];
}

/** Tells an office that discrepancies have been passed to it. */
@Injectable()
export class ReferralService {
  constructor(
    private readonly states: DiscrepancyStateService,
    private readonly submitters: SubmitterService,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
  ) {}

  /** By the office that must act. Where the answer names none, the files may. */
  async group(answers: { discrepancyId: number; quarter: Quarter }[], named: string | null): Promise<Referral[]> {
    const shown = await this.states.otherOfficesOf(named ? [] : answers.map(({ discrepancyId }) => discrepancyId));
    const groups = new Map<string, Referral>();
    for (const { discrepancyId, quarter } of answers) {
      const referredTo = named ?? shown.get(discrepancyId) ?? null;
      const referral = groups.get(`${referredTo}/${quarter}`) ?? { referredTo, quarter, ids: [] };
      referral.ids.push(discrepancyId);
      groups.set(`${referredTo}/${quarter}`, referral);
    }
    return [...groups.values()];
  }

  /** Where no office is known, the administrators are asked to find it. */
  async tellOtherOffice(caller: Caller, { referredTo, quarter, ids: referred }: Referral): Promise<void> {
    const sender = await this.submitters.get(caller.org ?? '');
    const what = `${countOf(referred.length, 'discrepancy', 'discrepancies')} of ${quarter}`;
    await this.outbox.post({
      dedupeKey: `referral/${randomUUID()}`,
      notice: 'referral',
      to: referredTo ? await this.contacts.emailsOf(referredTo) : await this.contacts.staffEmails('admin'),
      letter: {
        subject: referredTo ? `Your office is asked to act on ${what}` : `Find the office that must act on ${what}`,
        paragraphs: [
          referredTo
            ? `${sender.name} (${sender.id}) says that your office must act. Contact it, and give the discrepancy numbers below.`
            : `${sender.name} (${sender.id}) says that another office must act, but not which. Please find out, and tell that office.`,
        ],
        facts: [
          ['Discrepancy numbers', listed(referred)],
          ['Contact', sender.contacts.map(({ email, phone }) => `${email} ${phone}`.trim()).join(', ')],
        ],
        links: [{ label: 'Open the discrepancies that you may see', path: `/discrepancies?quarter=${quarter}` }],
      },
    });
  }

  async tellAssignee(officeId: string, assigned: DiscrepancyState[]): Promise<void> {
    const ids = assigned.map(({ id }) => id);
    const quarter = assigned.reduce((latest, each) => (each.quarter > latest ? each.quarter : latest), '');
    await this.outbox.post({
      dedupeKey: `assignment/${randomUUID()}`,
      notice: 'assignment',
      to: await this.contacts.emailsOf(officeId),
      letter: {
        subject: `${countOf(ids.length, 'discrepancy', 'discrepancies')} assigned to your office`,
        paragraphs: [
          'A carrier named an unknown payroll office, and an administrator believes that it meant yours. Please answer.',
        ],
        facts: [['Discrepancy numbers', listed(ids)]],
        links: [{ label: 'Answer them', path: `/discrepancies?quarter=${quarter}&code=102&state=open` }],
      },
    });
  }
}

function listed(ids: number[]): string {
  const rest = ids.length - NUMBERS_IN_A_MAIL;
  return ids.slice(0, NUMBERS_IN_A_MAIL).join(', ') + (rest > 0 ? ` and ${formatCount(rest)} more` : '');
}
