import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '@cler/fehb';
import { Database, Settings, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { STRANGER } from '../audit/audit.service';
import { hashOf, newSecret } from '../secrets';
import { SessionService } from '../sessions/session.service';
import { AccountStoreService, actorOf } from './account-store.service';
import type { Account } from './account.entity';
import { invitationLetter, PASSWORD_CHANGED, resetLetter } from './letters';
import { hashNewPassword } from './passwords';

const INVITATION_DAYS = 7;
const RESET_MINUTES = 60;
const EVEN_ANSWER_MS = 250;

/** Invitations and resets. The secret travels in the link's fragment, which reaches no server's log. */
@Injectable()
export class PasswordLinkService {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly rows: AccountStoreService,
    private readonly sessions: SessionService,
  ) {}

  /** Returns the link's path: an invitation for an account with no password, and otherwise a reset. */
  async issue({ id, passwordHash }: Account): Promise<string> {
    const secret = newSecret();
    const [page, minutes] = passwordHash ? ['reset', RESET_MINUTES] : ['welcome', INVITATION_DAYS * 24 * 60];
    await this.withdraw(id);
    await this.database.run(sql`
      INSERT INTO password_link (account_id, hash, issued_at, expires_at)
      VALUES (${id}, ${hashOf(secret)}, now(), now() + make_interval(mins => ${minutes}))`);
    return `/${page}#${secret}`;
  }

  async mail(account: Account): Promise<void> {
    const path = await this.issue(account);
    const singleSignOn = this.settings.values.CLER_OIDC_ISSUER !== undefined;
    await (account.passwordHash
      ? this.rows.mail(account, 'reset', resetLetter(path, RESET_MINUTES))
      : this.rows.mail(account, 'invitation', invitationLetter(path, INVITATION_DAYS, singleSignOn)));
  }

  /** Neither its result nor its duration tells whether the address has an account. */
  async requestReset(email: string, address: string): Promise<void> {
    const evenTime = sleep(EVEN_ANSWER_MS);
    const known = await this.rows.withEmail(email);
    if (known) {
      await this.rows.holding(known.id, async (account) => {
        // A mailbox must not become a way around the provider's stronger sign-in.
        const usesOnlySingleSignOn = account.ssoSubject !== null && account.passwordHash === null;
        if (!account.active || usesOnlySingleSignOn || (await this.hasFreshLink(account))) return;
        await this.mail(account);
        await this.rows.record(STRANGER, 'account.link', account, { address });
      });
    }
    await evenTime;
  }

  async ownerOf(secret: string): Promise<Account> {
    const [id] = await this.database.column<number>(
      sql`SELECT account_id FROM password_link WHERE hash = ${hashOf(secret)} AND expires_at > now()`,
    );
    if (!id)
      throw new Refusal('invalid', 'This link is used up or has expired. Ask for a new one on the sign-in page.');
    return this.rows.require(id);
  }

  /**
   * The account that this link invites, locked until the transaction ends. Null for a reset link, since that must not
   * lead around an authenticator app.
   */
  async invitedBy(secret: string): Promise<Account | null> {
    const [id] = await this.database.column<number>(sql`
      SELECT account.id FROM password_link JOIN account ON account.id = account_id
      WHERE hash = ${hashOf(secret)} AND expires_at > now() AND password_hash IS NULL FOR NO KEY UPDATE OF account`);
    return id ? this.rows.require(id) : null;
  }

  /** It signs no one in, so a reset is no way around an authenticator app. */
  async setPassword(secret: string, password: string, address: string): Promise<void> {
    const owner = await this.ownerOf(secret);
    const passwordHash = await hashNewPassword(password, owner);
    await this.rows.holding(owner.id, async (account) => {
      // Another request may have used the link while the password was being hashed.
      await this.ownerOf(secret);
      await this.withdraw(account.id);
      await this.sessions.endAllOf(account.id);
      await this.rows.update(account, { passwordHash, failures: 0, lockedUntil: null });
      await this.rows.record(actorOf(account), 'password.set', account, { address });
      if (account.passwordHash) await this.rows.mail(account, 'account', PASSWORD_CHANGED);
    });
  }

  async withdraw(accountId: number): Promise<void> {
    await this.database.run(sql`DELETE FROM password_link WHERE account_id = ${accountId}`);
  }

  async removeExpired(): Promise<void> {
    await this.database.run(sql`DELETE FROM password_link WHERE expires_at <= now()`);
  }

  /** One mail a minute is all that a stranger can cause. */
  private hasFreshLink({ id }: Account): Promise<boolean> {
    return this.database.value(sql`
      SELECT EXISTS (SELECT FROM password_link WHERE account_id = ${id} AND issued_at > now() - interval '1 minute')`);
  }
}
