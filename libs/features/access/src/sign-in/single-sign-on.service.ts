import { Database, Log } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { AccountStoreService, actorOf } from '../accounts/account-store.service';
import { Account } from '../accounts/account.entity';
import { PasswordLinkService } from '../accounts/password-link.service';
import { AuditService, STRANGER } from '../audit/audit.service';
import { SessionService } from '../sessions/session.service';
import { IdentityProviderService, type Assertion, type Challenge } from './identity-provider.service';

export const HANDSHAKE_MINUTES = 10;

/** `unavailable`: the provider cannot be reached. `failed`: its answer was not good. `no-account`: no one to let in. */
export type SingleSignOnFailure = 'unavailable' | 'failed' | 'no-account';
type Outcome<Success> = Success | { failure: SingleSignOnFailure };

export interface Intent {
  /** The page to open afterwards. */
  next: string;
  /** The secret of the invitation that is being accepted. */
  invitation?: string;
}

interface Handshake extends Challenge, Intent {
  expires: number;
}

/** The provider says who someone is. Only an administrator's invitation lets them in. */
@Injectable()
export class SingleSignOnService {
  constructor(
    private readonly provider: IdentityProviderService,
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly rows: AccountStoreService,
    private readonly links: PasswordLinkService,
    private readonly sessions: SessionService,
    private readonly audit: AuditService,
    private readonly log: Log,
  ) {}

  get isOffered(): boolean {
    return this.provider.isConfigured;
  }

  /** The browser keeps the sealed handshake, so any server can finish what another began. */
  async begin(callback: string, intent: Intent): Promise<Outcome<{ url: string; handshake: string }>> {
    try {
      const { url, challenge } = await this.provider.ask(callback);
      const handshake: Handshake = { ...challenge, ...intent, expires: Date.now() + HANDSHAKE_MINUTES * 60_000 };
      return { url, handshake: this.keyring.sealJson(handshake).toString('base64url') };
    } catch (error) {
      this.log.error('The identity provider cannot be reached', error);
      return { failure: 'unavailable' };
    }
  }

  async finish(answer: URL, sealed: string, address: string): Promise<Outcome<{ secret: string; next: string }>> {
    const verified = await this.verify(answer, sealed).catch((error: unknown) => {
      this.log.error('A single sign-on failed', error);
    });
    if (!verified) {
      await this.recordRefusal('single sign-on failed', { address });
      return { failure: 'failed' };
    }
    const secret = await this.database.transaction(() => this.admit(verified.assertion, verified.invitation, address));
    return secret ? { secret, next: verified.next } : { failure: 'no-account' };
  }

  private async verify(answer: URL, sealed: string): Promise<Intent & { assertion: Assertion }> {
    if (!sealed) throw new Error('The browser sent no handshake cookie. Is it at CLER_PUBLIC_URL?');
    const handshake = this.keyring.unsealJson<Handshake>(Buffer.from(sealed, 'base64url'));
    if (Date.now() < handshake.expires) {
      const { next, invitation } = handshake;
      return { assertion: await this.provider.verify(answer, handshake), next, invitation };
    }
    throw new Error('The handshake has expired');
  }

  /** At first use, a person shows that the account is theirs by its invitation, or by an address that the provider has verified. */
  private async admit(assertion: Assertion, invitation: string | undefined, address: string): Promise<string | null> {
    const { issuer, subject, verifiedEmail, hasSecondFactor } = assertion;
    const binding = { ssoIssuer: issuer, ssoSubject: subject };
    const known =
      (await this.database.repository(Account).findOneBy(binding)) ??
      (invitation ? await this.links.invitedBy(invitation) : null) ??
      (verifiedEmail && (await this.rows.withEmail(verifiedEmail)));
    if (!known) {
      await this.recordRefusal(verifiedEmail ? 'no account' : 'no verified address', { email: verifiedEmail, address });
      return null;
    }
    return this.rows.holding(known.id, async (account) => {
      const isBound = account.ssoSubject !== null;
      if (!account.active || (isBound && (account.ssoIssuer !== issuer || account.ssoSubject !== subject))) {
        const reason = account.active ? 'bound to another identity' : 'deactivated';
        await this.rows.record(STRANGER, 'session.refuse', account, { reason, address });
        return null;
      }
      if (!isBound) {
        await this.rows.update(account, binding);
        await this.links.withdraw(account.id);
        await this.rows.record(actorOf(account), 'account.bind', account, { issuer, subject });
      }
      return this.sessions.start(account, { way: 'single sign-on', address, hasSecondFactor });
    });
  }

  private recordRefusal(reason: string, detail: object): Promise<void> {
    return this.audit.record(STRANGER, 'session.refuse', 'unknown account', { reason, ...detail });
  }
}
