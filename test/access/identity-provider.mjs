// A real OpenID Connect provider on the loopback address. It is a process of its own because Jest cannot load it.
// It sends its issuer, is told the client's callback, and signs in whoever `/interaction/ID?sub=…&email=…` names.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const issuer = `http://127.0.0.1:${server.address().port}`;
process.on('disconnect', () => process.exit()).send(issuer);
const [client] = await once(process, 'message');

const people = new Map();
const provider = new Provider(issuer, {
  clients: [client],
  claims: { openid: ['sub'], email: ['email', 'email_verified'] },
  features: { devInteractions: { enabled: false } },
  jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
  pkce: { required: () => true },
  findAccount: (_, accountId) => ({ accountId, claims: () => people.get(accountId) }),
});
const answer = provider.callback();

server.on('request', async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, issuer);
  if (!pathname.startsWith('/interaction/')) return answer(request, response);
  const { sub, email, verified } = Object.fromEntries(searchParams);
  people.set(sub, { sub, email, email_verified: verified !== 'no' });
  const grant = new provider.Grant({ accountId: sub, clientId: client.client_id });
  grant.addOIDCScope('openid email');
  await provider.interactionFinished(request, response, {
    login: { accountId: sub },
    consent: { grantId: await grant.save() },
  });
});
process.send('ready');
