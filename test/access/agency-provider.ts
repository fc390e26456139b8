import { createHash, generateKeyPairSync, randomUUID, sign, verify } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export const AUTH_ONLY = 'urn:acr.login.gov:auth-only';
export const AAL2 = 'http://idmanagement.gov/ns/assurance/aal/2';
const TENANT = '11111111-2222-3333-4444-555555555555';

const [providerKey, clientKey] = [1, 2].map(() => generateKeyPairSync('rsa', { modulusLength: 2048 }));
export const CLIENT_KEY = clientKey.privateKey.export({ type: 'pkcs8', format: 'pem' });

const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');

/**
 * An OpenID Connect provider that asks and answers as one of the two that agencies use. It is at `localhost`, which to a
 * browser is another site than CLER's 127.0.0.1.
 */
abstract class AgencyProvider {
  /** The claims of whoever signs in next. */
  person: Record<string, unknown> = {};
  protected origin = '';
  private readonly grants = new Map<string, { asked: Record<string, string>; person: object }>();
  private readonly server = createServer((request, response) => {
    this.answer(request, response).catch(({ message }) => json(response, { error: message }, 400));
  });

  abstract get settings(): Record<string, string>;
  protected abstract metadata(): object;
  protected abstract checkClient(body: Record<string, string>): void;
  /** It throws where the provider would refuse the request. */
  protected abstract claimsFor(asked: Record<string, string>): object;

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.origin = `http://localhost:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  async stop() {
    this.server.closeAllConnections();
    await once(this.server.close(), 'close');
  }

  private async answer(request: IncomingMessage, response: ServerResponse) {
    const { pathname, searchParams } = new URL(request.url, this.origin);
    if (pathname.endsWith('/.well-known/openid-configuration')) {
      return json(response, {
        issuer: this.settings.CLER_OIDC_ISSUER,
        authorization_endpoint: `${this.origin}/authorize`,
        token_endpoint: `${this.origin}/token`,
        userinfo_endpoint: `${this.origin}/userinfo`,
        jwks_uri: `${this.origin}/keys`,
        id_token_signing_alg_values_supported: ['RS256'],
        ...this.metadata(),
      });
    }
    if (pathname === '/keys')
      return json(response, { keys: [{ ...providerKey.publicKey.export({ format: 'jwk' }), kid: '1' }] });
    if (pathname === '/token')
      return json(response, this.redeem(Object.fromEntries(new URLSearchParams(await text(request)))));
    if (pathname !== '/authorize') return response.writeHead(204).end();

    const asked = Object.fromEntries(searchParams);
    const person = { ...this.claimsFor(asked), ...this.person };
    if (request.method === 'GET')
      return response.setHeader('content-type', 'text/html').end('<form method="post"><button>Agree</button></form>');
    const code = randomUUID();
    this.grants.set(code, { asked, person });
    response.writeHead(303, { location: `${asked.redirect_uri}?code=${code}&state=${asked.state}` }).end();
  }

  private redeem(body: Record<string, string>) {
    this.checkClient(body);
    const { asked, person } = this.grants.get(body.code);
    this.grants.delete(body.code);
    demand(createHash('sha256').update(body.code_verifier).digest('base64url') === asked.code_challenge, 'verifier');
    const now = Math.floor(Date.now() / 1000);
    const claims = { iss: this.settings.CLER_OIDC_ISSUER, aud: asked.client_id, nonce: asked.nonce, ...person };
    const signed = `${encode({ alg: 'RS256', kid: '1' })}.${encode({ iat: now, nbf: now, exp: now + 900, ...claims })}`;
    const signature = sign('sha256', Buffer.from(signed), providerKey.privateKey).toString('base64url');
    return { token_type: 'Bearer', access_token: randomUUID(), expires_in: 900, id_token: `${signed}.${signature}` };
  }
}

export class LoginGov extends AgencyProvider {
  get settings() {
    return {
      CLER_OIDC_ISSUER: `${this.origin}/`,
      CLER_OIDC_CLIENT_ID: 'urn:gov:gsa:openidconnect.profiles:sp:sso:sample:cler',
      CLER_OIDC_ACR_VALUES: `${AUTH_ONLY} ${AAL2}`,
    };
  }

  protected metadata() {
    return { token_endpoint_auth_methods_supported: ['private_key_jwt'] };
  }

  protected claimsFor({ acr_values: values = '', state, nonce }: Record<string, string>) {
    const acr = values.split(' ').find((value) => value.startsWith('urn:acr.login.gov:'));
    const aal = values.split(' ').find((value) => value.includes('/aal/'));
    demand(!!acr, 'acr_values');
    demand(state.length >= 22 && nonce.length >= 22, 'state or nonce');
    return {
      acr,
      ial: acr,
      aal: aal ?? 'urn:gov:gsa:ac:classes:sp:PasswordProtectedTransport:duo',
      email_verified: true,
    };
  }

  protected checkClient({ client_assertion: assertion, client_assertion_type: type }: Record<string, string>) {
    demand(type === 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer', 'client_assertion_type');
    const [header, payload, signature] = assertion.split('.');
    const signed = Buffer.from(`${header}.${payload}`);
    demand(verify('sha256', signed, clientKey.publicKey, Buffer.from(signature, 'base64url')), 'signature');
    const { iss, sub, aud } = JSON.parse(Buffer.from(payload, 'base64url').toString());
    demand(iss === this.settings.CLER_OIDC_CLIENT_ID && sub === iss, 'iss or sub');
    demand(aud === `${this.origin}/token`, 'aud');
  }
}

export class EntraId extends AgencyProvider {
  get settings() {
    return {
      CLER_OIDC_ISSUER: `${this.origin}/${TENANT}/v2.0`,
      CLER_OIDC_CLIENT_ID: 'aaaaaaaa-bbbb-cccc-dddd-eeeeeeeeeeee',
      CLER_OIDC_CLIENT_SECRET: 'sample~secret_of.the-test',
    };
  }

  protected metadata() {
    return { cloud_instance_name: 'microsoftonline.us' };
  }

  protected claimsFor() {
    return { tid: TENANT, ver: '2.0' };
  }

  protected checkClient({ client_secret: secret }: Record<string, string>) {
    demand(secret === this.settings.CLER_OIDC_CLIENT_SECRET, 'client_secret');
  }
}

function demand(isRight: boolean, what: string) {
  if (!isRight) throw new Error(`Invalid ${what}`);
}

function json(response: ServerResponse, body: object, status = 200) {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}
