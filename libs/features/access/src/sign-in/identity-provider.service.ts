import { Refusal } from '@cler/fehb';
import { Settings } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import * as oidc from 'openid-client';
import { reportsSecondFactor, requireAssurance, verifiedEmailOf } from './claims';
import { clientAuthentication, isEntraId } from './client-authentication';

const LOOPBACK = /^http:\/\/(127\.0\.0\.1|\[::1\]|localhost)(:\d+)?(\/|$)/;
/** Entra ID's issuers for all tenants and for personal accounts, where anyone can make themselves an identity. */
const ENTRA_SHARED_ISSUER = /\{tenantid\}|9188040d-6c67-4c5b-b112-36a304b66dad/;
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
  hasSecondFactor: boolean;
}

/** The OpenID Connect code flow, with PKCE. */
@Injectable()
export class IdentityProviderService {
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
    const { CLER_OIDC_ACR_VALUES: acrValues } = this.settings.values;
    const url = oidc.buildAuthorizationUrl(await this.discover(), {
      redirect_uri: callback,
      scope: 'openid email',
      state: challenge.state,
      nonce: challenge.nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(challenge.verifier),
      code_challenge_method: 'S256',
      ...(acrValues && { acr_values: acrValues }),
    });
    return { url: url.href, challenge };
  }

  async verify(answer: URL, { state, nonce, verifier }: Challenge): Promise<Assertion> {
    const configuration = await this.discover();
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await oidc.authorizationCodeGrant(configuration, answer, checks);
    const claims = tokens.claims();
    if (!claims) throw new Error('The provider sent no ID token');
    const { CLER_OIDC_ACR_VALUES, CLER_OIDC_SECOND_FACTOR } = this.settings.values;
    requireAssurance(claims, CLER_OIDC_ACR_VALUES);
    const provider = configuration.serverMetadata();
    const profile =
      'email_verified' in claims || !provider.userinfo_endpoint || isEntraId(provider)
        ? claims
        : await oidc.fetchUserInfo(configuration, tokens.access_token, claims.sub);
    return {
      issuer: claims.iss,
      subject: claims.sub,
      verifiedEmail: verifiedEmailOf(profile),
      hasSecondFactor: CLER_OIDC_SECOND_FACTOR === 'always' || reportsSecondFactor(claims),
    };
  }

  /** At first use, so that CLER starts while the provider is down. */
  private async discover(): Promise<oidc.Configuration> {
    if (this.configuration) return this.configuration;
    const { CLER_OIDC_ISSUER: issuer, CLER_OIDC_CLIENT_ID: id } = this.settings.values;
    if (!issuer || !id) throw new Error('CLER_OIDC_ISSUER is not set');
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- so marked only to stand out; loopback has no TLS
    const transport = LOOPBACK.test(issuer) ? [oidc.allowInsecureRequests] : [];
    const authentication = await clientAuthentication(this.settings);
    const configuration = await oidc.discovery(new URL(issuer), id, undefined, authentication, {
      execute: [...transport, oidc.enableNonRepudiationChecks],
      timeout: TIMEOUT_SECONDS,
    });
    if (ENTRA_SHARED_ISSUER.test(configuration.serverMetadata().issuer))
      throw new Error("CLER_OIDC_ISSUER must hold your own tenant's id");
    return (this.configuration = configuration);
  }
}
