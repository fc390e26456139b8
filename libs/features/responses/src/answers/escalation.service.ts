import { randomUUID } from 'node:crypto';
import { Caller } from '@cler/access';
import { ContactService, PolicyService, SubmitterService } from '@cler/directory';
import { countOf, formatMoney, type Quarter } from '@cler/fehb';
import { Database, Outbox, sql } from '@cler/platform';
import { DiscrepancyStateService, TransitionService, UNSETTLED, type DiscrepancyState } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { CLER } from '../endings/ending-review.service';
import { idsOf } from '../moves/move.service';

const OFFICES_IN_A_MAIL = 10;

/** Tells OPM, once each, of the discrepancies that have come back for too many quarters. */
@Injectable()
export class EscalationService {
  constructor(
    private readonly database: Database,
    private readonly states: DiscrepancyStateService,
    private readonly transitions: TransitionService,
    private readonly submitters: SubmitterService,
    private readonly policy: PolicyService,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
  ) {}

  async tellOpm(quarter: Quarter): Promise<void> {
    const { escalationFailCount } = await this.policy.get();
    const untold = sql`quarter = ${quarter} AND fail_count >= ${escalationFailCount} AND state = ANY(${UNSETTLED}) AND NOT opm_told`;
    const to = await this.contacts.staffEmails('opm');
    if (to.length === 0 || (await this.states.where(Caller.SCHEDULE, untold)).length === 0) return;

    await this.database.transaction(async () => {
      const escalated = await this.states.lock(Caller.SCHEDULE, untold);
      if (escalated.length === 0) return;
      await this.transitions.apply('escalate', CLER, idsOf(escalated));
      const atStake = escalated.reduce((total, each) => total + each.atStake, 0);
      const what = countOf(escalated.length, 'discrepancy', 'discrepancies');
      await this.outbox.post({
        dedupeKey: `escalation/${randomUUID()}`,
        notice: 'escalation',
        to,
        letter: {
          subject: `${quarter}: ${what} escalated`,
          paragraphs: [
            `CLER has found these enrollees discrepant for ${countOf(escalationFailCount, 'quarter')} or more in a row. ` +
              `Premiums of ${formatMoney(atStake)} a year are at stake. The offices with the most:`,
          ],
          facts: await this.officesWithMost(escalated),
          links: [
            { label: 'See them all', path: `/discrepancies?quarter=${quarter}&failCount=${escalationFailCount}` },
          ],
        },
      });
    });
  }

  private async officesWithMost(escalated: DiscrepancyState[]): Promise<[string, string][]> {
    const counts = new Map<string | null, number>();
    for (const { officeId } of escalated) counts.set(officeId, (counts.get(officeId) ?? 0) + 1);
    const facts: [string, string][] = [];
    for (const [officeId, count] of [...counts].sort(([, a], [, b]) => b - a).slice(0, OFFICES_IN_A_MAIL)) {
      const name = officeId ? (await this.submitters.get(officeId)).name : 'No known office';
      facts.push([name, countOf(count, 'discrepancy', 'discrepancies')]);
    }
    return facts;
  }
}
