import { Refusal } from '@cler/fehb';
import { allOf, Database, fetchPage, sql, type Page } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { Caller, STAFF } from '../caller';
import { SessionService } from '../sessions/session.service';
import { TokenService } from '../tokens/token.service';
import { AccountStoreService } from './account-store.service';
import type { AccountEdit, AccountFilter, AccountView, NewAccount } from './account.dto';
import type { Account } from './account.entity';
import { PasswordLinkService } from './password-link.service';
import { hashNewPassword } from './passwords';
import { WholeOfficeService } from './whole-office.service';

const VIEWS = sql`
  SELECT * FROM (
    SELECT id, email, name, role, org, pois, read_only, active, created_at, last_sign_in_at,
      password_hash IS NOT NULL AS has_password,
      authenticator_step IS NOT NULL AS has_authenticator,
      sso_subject IS NOT NULL AS has_single_sign_on,
      CASE
        WHEN NOT active THEN 'deactivated'
        WHEN password_hash IS NULL AND sso_subject IS NULL THEN 'invited'
        WHEN locked_until > now() THEN 'locked'
        ELSE 'active'
      END AS status
    FROM account
  ) account`;

const administers = ({ role, active, readOnly }: Omit<AccountEdit, 'pois'>): boolean =>
  role === 'admin' && active && !readOnly;

/** What administrators do with accounts. */
@Injectable()
export class AccountService {
  constructor(
    private readonly database: Database,
    private readonly rows: AccountStoreService,
    private readonly links: PasswordLinkService,
    private readonly sessions: SessionService,
    private readonly tokens: TokenService,
    private readonly wholeOffice: WholeOfficeService,
  ) {}

  emailsOf(role: (typeof STAFF)[number]): Promise<string[]> {
    return this.database.column(sql`SELECT email FROM account WHERE role = ${role} AND active ORDER BY email`);
  }

  list(filter: AccountFilter): Promise<Page<AccountView>> {
    const wanted = allOf(
      filter.search && sql`strpos(lower(name || ' ' || email), lower(${filter.search})) > 0`,
      filter.role && sql`role = ${filter.role}`,
      filter.org && sql`org = ${filter.org}`,
      filter.status && sql`status = ${filter.status}`,
    );
    return fetchPage(this.database, sql`${VIEWS} WHERE ${wanted}`, sql`lower(name), id`, filter);
  }

  async view(id: number): Promise<AccountView> {
    const view = await this.database.row<AccountView>(sql`${VIEWS} WHERE id = ${id}`);
    if (!view) throw new Refusal('not-found', 'There is no such account.');
    return view;
  }

  invite(caller: Caller, wanted: NewAccount): Promise<AccountView> {
    return this.database.transaction(async () => {
      const account = await this.insert(caller, wanted, null);
      await this.links.mail(account);
      return this.view(account.id);
    });
  }

  /** An account that can sign in at once, with no mail sent. */
  async createWithPassword(caller: Caller, wanted: NewAccount, password: string): Promise<AccountView> {
    return this.view((await this.insert(caller, wanted, await hashNewPassword(password, wanted))).id);
  }

  /** Returns the path at which to set the password. An administrator who exists already gets a new one. */
  admitAdministrator(caller: Caller, person: Pick<NewAccount, 'email' | 'name'>): Promise<string> {
    return this.database.transaction(async () => {
      const known = await this.rows.withEmail(person.email);
      const wanted = { ...person, role: 'admin', org: null, readOnly: false } as const;
      const account = known && administers(known) ? known : await this.insert(caller, wanted, null);
      await this.rows.record(caller, 'account.link', account);
      return this.links.issue(account);
    });
  }

  edit(caller: Caller, id: number, edit: AccountEdit): Promise<AccountView> {
    return this.change(id, async (account) => {
      if (administers(account) && !administers(edit)) await this.requireAnotherAdministrator(id);
      await this.rows.update(account, edit);
      await this.wholeOffice.check(account, await this.rows.require(id));
      const { name, role, org, pois, readOnly, active } = account;
      const action = active === edit.active ? 'edit' : active ? 'deactivate' : 'reactivate';
      await this.rows.record(caller, `account.${action}`, account, {
        from: { name, role, org, pois, readOnly, active },
        to: edit,
      });
      if (edit.active) return;
      await this.sessions.endAllOf(id);
      await this.tokens.revokeAllOf(id);
      await this.links.withdraw(id);
    });
  }

  unlock(caller: Caller, id: number): Promise<AccountView> {
    return this.change(id, async (account) => {
      await this.rows.update(account, { failures: 0, lockedUntil: null });
      await this.rows.record(caller, 'account.unlock', account);
    });
  }

  sendLink(caller: Caller, id: number): Promise<AccountView> {
    return this.change(id, async (account) => {
      if (!account.active) throw new Refusal('conflict', 'This account is deactivated. Reactivate it first.');
      await this.links.mail(account);
      await this.rows.record(caller, 'account.link', account);
    });
  }

  /** The next single sign-on with the account's address binds it afresh. */
  unbindSingleSignOn(caller: Caller, id: number): Promise<AccountView> {
    return this.change(id, async (account) => {
      await this.rows.update(account, { ssoIssuer: null, ssoSubject: null });
      await this.rows.record(caller, 'account.unbind', account);
    });
  }

  private async change(id: number, work: (account: Account) => Promise<void>): Promise<AccountView> {
    await this.rows.holding(id, work);
    return this.view(id);
  }

  private insert(caller: Caller, wanted: NewAccount, passwordHash: string | null): Promise<Account> {
    return this.database.transaction(async () => {
      const { email, name, role, org, pois = null, readOnly } = wanted;
      const [id] = await this.database.column<number>(sql`
        INSERT INTO account (email, name, role, org, pois, read_only, password_hash)
        VALUES (lower(${email}), ${name}, ${role}, ${org}, ${pois}, ${readOnly}, ${passwordHash})
        ON CONFLICT (email) DO NOTHING RETURNING id`);
      if (!id) throw new Refusal('conflict', `${email} has an account already. Edit that one, or use another address.`);
      const account = await this.rows.require(id);
      await this.wholeOffice.check(null, account);
      await this.rows.record(caller, 'account.create', account, wanted);
      return account;
    });
  }

  private async requireAnotherAdministrator(id: number): Promise<void> {
    // Two administrators must not each remove the other at the same moment.
    await this.database.lock('administrators');
    const other = await this.database.row(sql`
      ${VIEWS} WHERE id <> ${id} AND role = 'admin' AND NOT read_only AND status IN ('active', 'locked') LIMIT 1`);
    if (!other) {
      throw new Refusal('conflict', 'This is the last administrator. Invite another, and wait until they have joined.');
    }
  }
}
