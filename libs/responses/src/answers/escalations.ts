import { randomUUID } from 'node:crypto';
import { Contacts, Policy } from '@cler/directory';
import { countOf, formatMoney, type Cents, type Quarter } from '@cler/fehb';
import { Database, Outbox, sql } from '@cler/platform';
import { DISCREPANCIES_LOCK, UNSETTLED } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';

const OFFICES_IN_A_MAIL = 10;

/** Tells OPM, once each, of the discrepancies that have come back for too many quarters. */
@Injectable()
export class Escalations {
  constructor(
    private readonly database: Database,
    private readonly policy: Policy,
    private readonly contacts: Contacts,
    private readonly outbox: Outbox,
  ) {}

  async tellOpm(quarter: Quarter): Promise<void> {
    const { escalationFailCount } = await this.policy.get();
    const untold = sql`quarter = ${quarter} AND fail_count >= ${escalationFailCount} AND state = ANY(${UNSETTLED}) AND NOT opm_told`;
    const to = await this.contacts.staffEmails('opm');
    if (
      to.length === 0 ||
      !(await this.database.value<boolean>(sql`SELECT EXISTS (SELECT FROM discrepancy WHERE ${untold})`))
    )
      return;

    await this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      const offices = await this.database.rows<{ name: string; count: number; atStake: Cents }>(sql`
        WITH told AS (UPDATE discrepancy SET opm_told = TRUE WHERE ${untold} RETURNING office_id, at_stake)
        SELECT coalesce(s.name, 'No known office') AS name, count(*), sum(at_stake) AS at_stake
        FROM told LEFT JOIN submitter s ON s.id = told.office_id GROUP BY s.id ORDER BY count DESC, name`);
      if (offices.length === 0) return;
      const sum = (figure: 'count' | 'atStake'): number => offices.reduce((total, office) => total + office[figure], 0);
      const what = countOf(sum('count'), 'discrepancy', 'discrepancies');
      await this.outbox.post({
        cause: `escalation/${randomUUID()}`,
        notice: 'escalation',
        to,
        letter: {
          subject: `${quarter}: ${what} escalated`,
          paragraphs: [
            `CLER has found these enrollees discrepant for ${countOf(escalationFailCount, 'quarter')} or more in a row. ` +
              `Premiums of ${formatMoney(sum('atStake'))} a year are at stake. The offices with the most:`,
          ],
          facts: offices
            .slice(0, OFFICES_IN_A_MAIL)
            .map(({ name, count }) => [name, countOf(count, 'discrepancy', 'discrepancies')]),
          links: [
            { label: 'See them all', path: `/discrepancies?quarter=${quarter}&failCount=${escalationFailCount}` },
          ],
        },
      });
    });
  }
}
