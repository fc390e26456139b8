import { randomUUID } from 'node:crypto';
import { Database, Outbox, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { wrongField } from '../fields.dto';
import type { Account } from './account.entity';
import { noWholeOfficeAccountLetter } from './letters';

type Rights = Pick<Account, 'org' | 'pois' | 'readOnly' | 'active'>;

const actsForWholeOffice = ({ pois, readOnly, active }: Rights): boolean => active && !readOnly && !pois;

/** Records with no POI are hidden from people who are limited to POIs, so their office needs someone who is not. */
@Injectable()
export class WholeOfficeService {
  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
  ) {}

  /**
   * Call it in the transaction that has changed an account. A new limit is refused if it leaves nobody for the whole
   * office. Removing a person cannot wait for a successor, so that is allowed and the administrators are told.
   */
  async check(before: Rights | null, after: Rights): Promise<void> {
    const isNewLimit = after.active && after.pois && !(before?.pois && before.org === after.org);
    if (isNewLimit && (await this.hasOnlyLimitedPeople(after.org))) {
      throw wrongField(
        'pois',
        'Nobody in this office could send its file, or answer discrepancies that have no POI. First invite someone there with no limit who is not read-only.',
      );
    }
    if (!before?.org || !actsForWholeOffice(before) || !(await this.hasOnlyLimitedPeople(before.org))) return;
    await this.outbox.post({
      dedupeKey: `whole-office/${randomUUID()}`,
      notice: 'whole-office',
      to: await this.database.column(sql`SELECT email FROM account WHERE role = 'admin' AND active`),
      letter: noWholeOfficeAccountLetter(before.org),
    });
  }

  private async hasOnlyLimitedPeople(org: string | null): Promise<boolean> {
    // Two changes at the same moment must not each count on the other's account.
    await this.database.lock(`accounts of ${org ?? ''}`);
    const people = await this.database.rows<Rights>(
      sql`SELECT org, pois, read_only, active FROM account WHERE org = ${org} AND active`,
    );
    return people.some(({ pois }) => pois) && !people.some(actsForWholeOffice);
  }
}
