import { Refusal } from '@cler/fehb';
import { Injectable } from '@nestjs/common';
import { AccountStoreService } from '../accounts/account-store.service';
import type { Account } from '../accounts/account.entity';
import { AUTHENTICATOR_ADDED, PASSWORD_CHANGED } from '../accounts/letters';
import { PasswordLinkService } from '../accounts/password-link.service';
import { hashNewPassword } from '../accounts/passwords';
import { wrongField } from '../fields.dto';
import { SessionService, type Session } from '../sessions/session.service';
import type { AuthenticatorSetUp } from './authenticator.dto';
import { AuthenticatorService, hasAuthenticator } from './authenticator.service';
import { LOCKOUT_RULE, PasswordCheckService, WRONG_CODE, type Proof } from './password-check.service';

/** What people change about their own sign-in. It takes the password again, in case the desk was left unattended. */
@Injectable()
export class OwnAccountService {
  constructor(
    private readonly rows: AccountStoreService,
    private readonly check: PasswordCheckService,
    private readonly authenticator: AuthenticatorService,
    private readonly sessions: SessionService,
    private readonly links: PasswordLinkService,
  ) {}

  changePassword(session: Session, proof: Proof, password: string): Promise<void> {
    return this.onceProven(session, proof, async (account) => {
      await this.rows.update(account, { passwordHash: await hashNewPassword(password, account), failures: 0 });
      await this.sessions.endAllOf(account.id, session);
      await this.links.withdraw(account.id);
      await this.rows.record(session.caller, 'password.change', account);
      await this.rows.mail(account, 'account', PASSWORD_CHANGED);
    });
  }

  beginAuthenticator(session: Session, proof: Proof): Promise<AuthenticatorSetUp> {
    return this.onceProven(session, proof, async (account) => {
      if (hasAuthenticator(account)) throw new Refusal('conflict', 'You have an authenticator app. Remove it first.');
      await this.rows.record(session.caller, 'authenticator.offer', account);
      return this.authenticator.offer(account);
    });
  }

  confirmAuthenticator(session: Session, code: string): Promise<void> {
    return this.rows.holding(session.accountId, async (account) => {
      if (hasAuthenticator(account) || !account.sealedAuthenticator) {
        throw new Refusal('conflict', 'No authenticator app is waiting to be confirmed. Start the set-up again.');
      }
      if (!(await this.authenticator.accept(account, code))) throw wrongField('code', WRONG_CODE);
      await this.sessions.endAllOf(account.id, session);
      await this.sessions.noteSecondFactor(session);
      await this.rows.record(session.caller, 'authenticator.add', account);
      await this.rows.mail(account, 'account', AUTHENTICATOR_ADDED);
    });
  }

  removeAuthenticator(session: Session, proof: Required<Proof>): Promise<void> {
    return this.onceProven(session, proof, ({ id }) => this.authenticator.remove(session.caller, id));
  }

  private async onceProven<T>(session: Session, proof: Proof, work: (account: Account) => Promise<T>): Promise<T> {
    const outcome = await this.check.guard(await this.rows.require(session.accountId), proof, work);
    if ('result' in outcome) return outcome.result;
    switch (outcome.failure) {
      case 'wrong code':
        throw wrongField('code', WRONG_CODE);
      case 'locked':
        throw new Refusal('conflict', `Your account is locked: ${LOCKOUT_RULE} Try again later.`);
      case 'no password':
        throw new Refusal('conflict', 'You use single sign-on, so your provider keeps your credentials.');
      default:
        throw wrongField('currentPassword', 'This is not your current password.');
    }
  }
}
