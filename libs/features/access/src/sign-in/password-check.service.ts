import { Injectable } from '@nestjs/common';
import { AccountStoreService } from '../accounts/account-store.service';
import type { Account } from '../accounts/account.entity';
import { lockedLetter } from '../accounts/letters';
import { isPassword } from '../accounts/passwords';
import { AuditService, STRANGER } from '../audit/audit.service';
import { AuthenticatorService, hasAuthenticator } from './authenticator.service';

const LOCKOUT = { failures: 5, minutes: 15 };

export interface Proof {
  password: string;
  /** Checked where it is given and the account has an authenticator app. */
  code?: string;
  /** The network address that it came from. */
  address: string;
}

type Failure = 'no account' | 'deactivated' | 'no password' | 'locked' | 'wrong password' | 'wrong code';

/** The one door for passwords, so that every wrong one is audited and counts toward the lockout. */
@Injectable()
export class PasswordCheckService {
  constructor(
    private readonly rows: AccountStoreService,
    private readonly audit: AuditService,
    private readonly authenticator: AuthenticatorService,
  ) {}

  /** Runs `work`, holding the account, if the proof is good. A failure is returned, since throwing would undo its count. */
  async guard<T>(
    claimed: Account | null,
    { password, code, address }: Proof,
    work: (account: Account) => Promise<T>,
  ): Promise<{ result: T } | { failure: Failure }> {
    const matched = await isPassword(password, claimed?.passwordHash ?? null);
    if (!claimed) {
      await this.audit.record(STRANGER, 'session.refuse', 'unknown account', { reason: 'no account', address });
      return { failure: 'no account' };
    }
    // Guesses sent together are hashed together, but counted in turn.
    return this.rows.holding(claimed.id, async (account) => {
      const failure = await this.failureOf(account, matched && account.passwordHash === claimed.passwordHash, code);
      if (!failure) return { result: await work(account) };
      await this.rows.record(STRANGER, 'session.refuse', account, { reason: failure, address });
      if (failure === 'wrong password' || failure === 'wrong code') await this.count(account);
      return { failure };
    });
  }

  private async failureOf(account: Account, matched: boolean, code: string | undefined): Promise<Failure | undefined> {
    if (!account.active) return 'deactivated';
    if (!account.passwordHash) return 'no password';
    if (account.lockedUntil && account.lockedUntil > new Date()) return 'locked';
    if (!matched) return 'wrong password';
    if (code === undefined || !hasAuthenticator(account)) return undefined;
    return (await this.authenticator.accept(account, code)) ? undefined : 'wrong code';
  }

  private async count(account: Account): Promise<void> {
    const failures = account.failures + 1;
    if (failures < LOCKOUT.failures) return this.rows.update(account, { failures });
    await this.rows.update(account, { failures: 0, lockedUntil: new Date(Date.now() + LOCKOUT.minutes * 60_000) });
    await this.rows.record(STRANGER, 'account.lock', account);
    // The sign-in page must not say that an account is locked, for that would say that it exists.
    await this.rows.mail(account, 'account', lockedLetter(LOCKOUT.minutes));
  }
}

export const WRONG_CODE = 'That code is wrong or was used already. Enter the next one that your app shows.';
export const LOCKOUT_RULE = `${LOCKOUT.failures} wrong tries in a row lock an account for ${LOCKOUT.minutes} minutes.`;
