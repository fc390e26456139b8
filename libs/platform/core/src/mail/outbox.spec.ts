import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { eventually } from '@test/eventually';
import { System } from '@test/system';
import { Outbox, sql } from '..';

let system: System;
beforeAll(async () => (system = await System.start()));
afterAll(() => system.stop());

const post = (cause: string, to: string[], subject = 'Hello') =>
  system.get(Outbox).post({
    dedupeKey: cause,
    notice: 'A',
    to,
    letter: { subject, paragraphs: ['From <b>Office & Co</b>'], links: [{ label: 'Open', path: '/transmissions' }] },
  });

it('sends each person one mail for a cause, as text and HTML', async () => {
  await post('once', ['one@example.org', 'two@example.org']);
  await post('once', ['ONE@example.org']);
  const mail = await system.mail();
  expect(mail.map(({ to }) => to).sort()).toEqual(['one@example.org', 'two@example.org']);
  expect(mail[0].source).toContain('X-CLER-Notice: A');
  expect(mail[0].text).toContain(`${system.url}/transmissions`);
  expect(mail[0].html).toContain('From &#60;b&#62;Office &#38; Co');
});

it('sends nothing for a transaction that is rolled back', async () => {
  const failing = system.database.transaction(async () => {
    await post('undone', ['one@example.org']);
    throw new Error('undone');
  });
  await expect(failing).rejects.toThrow('undone');
  expect(await system.mail()).toEqual([]);
});

it('lets no subject add a header', async () => {
  await post('header', ['one@example.org'], 'Hi\r\nBcc: other@example.org');
  expect(await system.mail()).toMatchObject([{ to: 'one@example.org', subject: 'Hi Bcc: other@example.org' }]);
});

it('delivers once after an outage of the mail server', async () => {
  system.mailbox.beforeAccepting = () => Promise.reject(new Error('Try later'));
  await post('outage', ['one@example.org']);
  const admin = await system.as('admin');
  await eventually(async () => {
    expect((await admin.ok('GET', '/mail?status=waiting')).items[0].lastError).toContain('Try later');
  });
  system.mailbox.beforeAccepting = () => undefined;
  expect(await system.mail()).toHaveLength(1);
});

it('gives up on an unknown address and after its last attempt, and shows administrators both', async () => {
  system.mailbox.beforeAccepting = () => Promise.reject(new Error('Try later'));
  await system.database.transaction(async () => {
    await post('hopeless', ['unknown@example.org', 'one@example.org']);
    await system.database.run(
      sql`UPDATE mail SET attempts = 16 WHERE cause = 'hopeless' AND recipient = 'one@example.org'`,
    );
  });
  expect(await system.mail()).toEqual([]);
  const admin = await system.as('admin');
  expect((await admin.ok('GET', '/mail?status=failed')).total).toBe(2);

  system.mailbox.beforeAccepting = () => undefined;
  await admin.ok('POST', '/mail/retries');
  expect(await system.mail()).toMatchObject([{ to: 'one@example.org' }]);
});

it('keeps a mail that the server will not relay, and sends it once the server is mended', async () => {
  system.mailbox.refusalOf = () => '554 5.7.1 Relay access denied';
  await post('relay', ['one@example.org']);
  const admin = await system.as('admin');
  await eventually(async () => {
    expect((await admin.ok('GET', '/mail?status=waiting')).items[0].lastError).toContain('Relay access denied');
  });
  system.mailbox.refusalOf = () => undefined;
  expect(await system.mail()).toHaveLength(1);
});

it('writes .eml files where there is no mail server', async () => {
  await system.restart({ SMTP_URL: '' });
  await post('file', ['one@example.org']);
  await system.mail();
  const names = await readdir(join(system.folder, 'mail'));
  expect(names).toEqual([expect.stringMatching(/^2026-12-10-A-.*\.eml$/)]);
  expect(await readFile(join(system.folder, 'mail', names[0]), 'utf8')).toContain('To: one@example.org');
});
