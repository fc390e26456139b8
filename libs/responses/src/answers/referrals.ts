import { randomUUID } from 'node:crypto';
import type { Caller } from '@cler/access';
import { Contacts, Submitters } from '@cler/directory';
import { countOf, formatCount, type Quarter } from '@cler/fehb';
import { Database, Outbox, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';

const NUMBERS_IN_A_MAIL = 20;

/** Tells an office that discrepancies have been passed to it. */
@Injectable()
export class Referrals {
  constructor(
    private readonly database: Database,
    private readonly submitters: Submitters,
    private readonly contacts: Contacts,
    private readonly outbox: Outbox,
  ) {}

  /** Where the answer names no office, the files may; failing that, the administrators are asked to find it. */
  async tellOtherOffices(caller: Caller, ids: number[]): Promise<void> {
    if (ids.length === 0 || !caller.org) return;
    await this.database.run(sql`
      UPDATE discrepancy d SET referred_to = coalesce(other_office_id, (
        SELECT min(o.office_id) FROM discrepancy o
        WHERE o.enrollee_token = d.enrollee_token AND o.quarter = d.quarter AND o.found AND o.office_id <> d.office_id
        HAVING count(DISTINCT o.office_id) = 1))
      WHERE id = ANY(${ids}) AND referred_to IS NULL`);
    const groups = await this.database.rows<{ referredTo: string | null; quarter: Quarter; ids: number[] }>(sql`
      SELECT referred_to, quarter, array_agg(id ORDER BY id) AS ids FROM discrepancy WHERE id = ANY(${ids}) GROUP BY 1, 2`);
    const sender = await this.submitters.get(caller.org);
    for (const { referredTo, quarter, ids: referred } of groups) {
      const what = `${countOf(referred.length, 'discrepancy', 'discrepancies')} of ${quarter}`;
      await this.outbox.post({
        cause: `referral/${randomUUID()}`,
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
  }

  async tellAssignee(officeId: string, ids: number[]): Promise<void> {
    if (ids.length === 0) return;
    const quarter = await this.database.value<Quarter>(
      sql`SELECT max(quarter) FROM discrepancy WHERE id = ANY(${ids})`,
    );
    await this.outbox.post({
      cause: `assignment/${randomUUID()}`,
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
