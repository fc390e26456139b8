import { Refusal } from '@cler/fehb';
import { Injectable } from '@nestjs/common';
import { AccountStoreService } from '../accounts/account-store.service';
import { SessionService } from '../sessions/session.service';
import { hasAuthenticator } from './authenticator.service';
import { LOCKOUT_RULE, PasswordCheckService, WRONG_CODE, type Proof } from './password-check.service';

@Injectable()
export class PasswordSignInService {
  constructor(
    private readonly rows: AccountStoreService,
    private readonly check: PasswordCheckService,
    private readonly sessions: SessionService,
  ) {}

  /** Returns the new session's secret, or null where the password is right and a code is needed too. */
  async attempt(email: string, proof: Proof): Promise<string | null> {
    const outcome = await this.check.guard(await this.rows.withEmail(email), proof, async (account) => {
      if (hasAuthenticator(account) && proof.code === undefined) return null;
      await this.rows.update(account, { failures: 0 });
      const hasSecondFactor = hasAuthenticator(account);
      const way = hasSecondFactor ? 'password and code' : 'password';
      return this.sessions.start(account, { way, address: proof.address, hasSecondFactor });
    });
    if ('result' in outcome) return outcome.result;
    throw new Refusal(
      'unauthenticated',
      outcome.failure === 'wrong code' ? WRONG_CODE : `The email address or the password is wrong. ${LOCKOUT_RULE}`,
    );
  }
}
