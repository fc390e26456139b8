import { createPrivateKey, subtle, type webcrypto } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { describeError, type Settings } from '@cler/platform';
import * as oidc from 'openid-client';

export const isEntraId = (provider: oidc.ServerMetadata): boolean => 'cloud_instance_name' in provider;

/** How CLER proves itself at the provider's token endpoint: with a key, with a secret, or by PKCE alone. */
export async function clientAuthentication({ values }: Settings): Promise<oidc.ClientAuth> {
  const { CLER_OIDC_KEY_FILE: keyFile, CLER_OIDC_CLIENT_SECRET: secret } = values;
  if (keyFile) return privateKeyJwt(await readKey(keyFile));
  if (!secret) return oidc.None();
  // Entra ID documents the secret in the body. Every provider must take it in the header.
  return (provider, ...request) =>
    (isEntraId(provider) ? oidc.ClientSecretPost : oidc.ClientSecretBasic)(secret)(provider, ...request);
}

/** The library names the issuer as the audience. OpenID Connect recommends the token endpoint, and login.gov requires it. */
function privateKeyJwt(key: webcrypto.CryptoKey): oidc.ClientAuth {
  return (provider, ...request) =>
    oidc.PrivateKeyJwt(key, {
      [oidc.modifyAssertion]: (_header, payload) => void (payload.aud = provider.token_endpoint),
    })(provider, ...request);
}

async function readKey(path: string): Promise<webcrypto.CryptoKey> {
  try {
    const key = createPrivateKey(await readFile(path)).export({ type: 'pkcs8', format: 'der' });
    return await subtle.importKey('pkcs8', key, { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' }, false, ['sign']);
  } catch (error) {
    const remedy = 'CLER_OIDC_KEY_FILE must name an RSA private key in PEM, with no passphrase';
    throw new Error(`${remedy} (${describeError(error)})`, { cause: error });
  }
}
