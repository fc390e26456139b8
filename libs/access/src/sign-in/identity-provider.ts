import { Refusal } from '@cler/fehb';
import { Settings } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import * as oidc from 'openid-client';

const LOOPBACK = /^http:\/\/(127\.0\.0\.1|\[::1\]|localhost)(:\d+)?(\/|$)/;
const TIMEOUT_SECONDS = 10;

/** What ties the provider's answer to the browser that asked. */
export interface Challenge {
  state: string;
  nonce: string;
  verifier: string;
}

export interface Assertion {
  issuer: string;
  subject: string;
  /** Null where the provider gives no address, or does not vouch for it. */
  verifiedEmail: string | null;
}

/** The OpenID Connect code flow, with PKCE. */
@Injectable()
export class IdentityProvider {
  private configuration: oidc.Configuration | undefined;

  constructor(private readonly settings: Settings) {
    const issuer = settings.values.CLER_OIDC_ISSUER;
    if (issuer?.startsWith('http:') && !LOOPBACK.test(issuer)) {
      throw new Refusal('invalid', 'CLER_OIDC_ISSUER must start with https://, unless it is on this machine.');
    }
  }

  get isConfigured(): boolean {
    return this.settings.values.CLER_OIDC_ISSUER !== undefined;
  }

  async ask(callback: string): Promise<{ url: string; challenge: Challenge }> {
    const challenge = { state: oidc.randomState(), nonce: oidc.randomNonce(), verifier: oidc.randomPKCECodeVerifier() };
    const url = oidc.buildAuthorizationUrl(await this.discover(), {
      redirect_uri: callback,
      scope: 'openid email',
      state: challenge.state,
      nonce: challenge.nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(challenge.verifier),
      code_challenge_method: 'S256',
    });
    return { url: url.href, challenge };
  }

  async verify(answer: URL, { state, nonce, verifier }: Challenge): Promise<Assertion> {
    const configuration = await this.discover();
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await oidc.authorizationCodeGrant(configuration, answer, checks);
    const claims = tokens.claims();
    if (!claims) throw new Error('The provider sent no ID token');
    const { email, email_verified: isVerified } =
      'email_verified' in claims || !configuration.serverMetadata().userinfo_endpoint
        ? claims
        : await oidc.fetchUserInfo(configuration, tokens.access_token, claims.sub);
    const verifiedEmail = isVerified === true && typeof email === 'string' ? email : null;
    return { issuer: claims.iss, subject: claims.sub, verifiedEmail };
  }

  /** At first use, so that CLER starts while the provider is down. */
  private async discover(): Promise<oidc.Configuration> {
    const { CLER_OIDC_ISSUER: issuer, CLER_OIDC_CLIENT_ID: id, CLER_OIDC_CLIENT_SECRET: secret } = this.settings.values;
    if (!issuer || !id) throw new Error('CLER_OIDC_ISSUER is not set');
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- so marked only to stand out; loopback has no TLS
    const transport = LOOPBACK.test(issuer) ? [oidc.allowInsecureRequests] : [];
    const authentication = secret ? oidc.ClientSecretBasic(secret) : oidc.None();
    return (this.configuration ??= await oidc.discovery(new URL(issuer), id, undefined, authentication, {
      execute: [...transport, oidc.enableNonRepudiationChecks],
      timeout: TIMEOUT_SECONDS,
    }));
  }
}
