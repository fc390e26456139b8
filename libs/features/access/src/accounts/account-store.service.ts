import { randomUUID } from 'node:crypto';
import { Refusal } from '@cler/fehb';
import { Database, Outbox, type Letter } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { AuditService, type Actor } from '../audit/audit.service';
import { Account } from './account.entity';

/** The person as the audit log names them. */
export function actorOf({ email, role, org }: Account): Actor {
  return { name: email, role, org };
}

/** The steps that every change to an account shares. */
@Injectable()
export class AccountStoreService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
    private readonly outbox: Outbox,
  ) {}

  withEmail(email: string): Promise<Account | null> {
    return this.database.repository(Account).findOneBy({ email: email.trim().toLowerCase() });
  }

  async require(id: number): Promise<Account> {
    return found(await this.database.repository(Account).findOneBy({ id }));
  }

  /** Runs `work` in a transaction, with no one else changing the account. */
  holding<T>(id: number, work: (account: Account) => Promise<T>): Promise<T> {
    return this.database.transaction(async () => {
      const accounts = this.database.repository(Account);
      return work(found(await accounts.findOne({ where: { id }, lock: { mode: 'for_no_key_update' } })));
    });
  }

  async update({ id }: Account, changes: Partial<Account>): Promise<void> {
    await this.database.repository(Account).update({ id }, changes);
  }

  record(who: Actor, action: string, { id, email }: Account, detail: object = {}): Promise<void> {
    return this.audit.record(who, action, `account ${id}`, { email, ...detail });
  }

  mail({ id, email }: Account, notice: string, letter: Letter): Promise<void> {
    return this.outbox.post({ dedupeKey: `account/${id}/${randomUUID()}`, notice, to: [email], letter });
  }
}

function found(account: Account | null): Account {
  if (!account) throw new Refusal('not-found', 'There is no such account.');
  return account;
}
