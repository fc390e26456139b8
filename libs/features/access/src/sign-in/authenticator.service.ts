import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { Secret, TOTP } from 'otpauth';
import { AccountStoreService } from '../accounts/account-store.service';
import type { Account } from '../accounts/account.entity';
import { AUTHENTICATOR_REMOVED } from '../accounts/letters';
import type { Caller } from '../caller';
import type { AuthenticatorSetUp } from './authenticator.dto';

export const hasAuthenticator = (account: Account): boolean => account.authenticatorStep !== null;

/** Codes from an authenticator app (RFC 6238), on the real clock. */
@Injectable()
export class AuthenticatorService {
  constructor(
    private readonly keyring: Keyring,
    private readonly rows: AccountStoreService,
  ) {}

  /** The new secret is asked for at sign-in only once a code has been accepted for it. */
  async offer(account: Account): Promise<AuthenticatorSetUp> {
    const totp = new TOTP({ issuer: 'CLER', label: account.email, secret: new Secret({ size: 20 }) });
    await this.rows.update(account, { sealedAuthenticator: this.keyring.sealJson(totp.secret.base32) });
    return { secret: totp.secret.base32, uri: totp.toString() };
  }

  /** Accepts a code once, and none older afterwards. Call it while holding the account. */
  async accept(account: Account, code: string): Promise<boolean> {
    const token = code.replace(/\s/g, '');
    if (!account.sealedAuthenticator || !/^\d{6}$/.test(token)) return false;
    const totp = new TOTP({ secret: this.keyring.unsealJson(account.sealedAuthenticator) });
    const timestamp = Date.now();
    const drift = totp.validate({ token, timestamp, window: 1 });
    if (drift === null) return false;
    const step = totp.counter({ timestamp }) + drift;
    if (step <= (account.authenticatorStep ?? 0)) return false;
    await this.rows.update(account, { authenticatorStep: step });
    return true;
  }

  remove(caller: Caller, accountId: number): Promise<void> {
    return this.rows.holding(accountId, async (account) => {
      await this.rows.update(account, { sealedAuthenticator: null, authenticatorStep: null });
      if (!hasAuthenticator(account)) return;
      await this.rows.record(caller, 'authenticator.remove', account);
      await this.rows.mail(account, 'account', AUTHENTICATOR_REMOVED);
    });
  }
}
