import { setTimeout as sleep } from 'node:timers/promises';
import { Mailbox } from '@test/mailbox';
import { isBadAddress, sendBySmtp } from './smtp';

const MESSAGE = { from: 'cler@example.org', to: 'one@example.org', text: 'Hello' };

let plain: Mailbox, secure: Mailbox;
beforeEach(async () => ([plain, secure] = await Promise.all([Mailbox.open(), Mailbox.open({ offersTls: true })])));
afterEach(() => Promise.all([plain.close(), secure.close()]));

const sendWithPassword = ({ url }: Mailbox, query = '') =>
  sendBySmtp(url.replace('//', '//cler:secret@') + query, MESSAGE);

describe('the password', () => {
  it('is kept from a server that offers no TLS', async () => {
    await expect(sendWithPassword(plain)).rejects.toThrow(/refused STARTTLS.*requireTLS=false/);
    expect([plain.logins, plain.received]).toEqual([[], []]);
  });

  it('is kept from a server whose certificate is not trusted', async () => {
    await expect(sendWithPassword(secure)).rejects.toThrow(/certificate/);
    expect(secure.logins).toEqual([]);
  });

  it('goes over STARTTLS', async () => {
    await sendWithPassword(secure, '?tls.rejectUnauthorized=false');
    expect(secure.logins).toEqual([{ password: 'secret', overTls: true }]);
  });

  it.each(['?requireTLS=false', '?ignoreTLS=true'])('goes in clear with %s', async (query) => {
    await sendWithPassword(plain, query);
    expect(plain.logins).toEqual([{ password: 'secret', overTls: false }]);
  });
});

it('waits for a server that takes 22 seconds to accept a mail', async () => {
  plain.beforeAccepting = () => sleep(22_000);
  await sendBySmtp(plain.url, MESSAGE);
  expect(plain.received).toHaveLength(1);
});

it.each([
  ['550 5.1.1 <one@example.org>: Recipient address rejected: User unknown in relay recipient table', true],
  ['550 5.1.10 RESOLVER.ADR.RecipientNotFound', true],
  ['550 No such user here', true],
  ['554 5.7.1 <one@example.org>: Relay access denied', false],
  ['550 relay not permitted', false],
  ['550 5.7.54 SMTP; Unable to relay recipient in non-accepted domain', false],
  ['530 5.7.0 Authentication required', false],
  ['553 5.1.8 <cler@localhost>: Sender address rejected: Domain not found', false],
  ['550 Sender verify failed: unknown user', false],
  ['552 5.2.2 Mailbox full', false],
  ['450 4.1.1 User unknown', false],
])('takes "%s" for a bad address: %s', async (refusal, expected) => {
  plain.refusalOf = () => refusal;
  expect(await sendBySmtp(plain.url, MESSAGE).catch(isBadAddress)).toBe(expected);
});
