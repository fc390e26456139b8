import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

export interface ReceivedMail {
  to: string;
  notice: string;
  subject: string;
  text: string;
  html: string;
  date: Date;
  messageId: string;
  source: string;
}

/** A real SMTP server on the loopback address. */
export class Mailbox {
  readonly received: ReceivedMail[] = [];
  /** Called for each mail before it is accepted. It may throw, as in an outage, or hold the sender up. */
  beforeAccepting: (to: string) => unknown = () => undefined;
  url = '';

  private readonly server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: ({ address }, _session, done) =>
      done(
        address.startsWith('unknown@') ? Object.assign(new Error('No such user'), { responseCode: 550 }) : undefined,
      ),
    onData: (stream, session, done) => this.take(stream, session.envelope.rcptTo).then(() => done(), done),
  });

  static async open(): Promise<Mailbox> {
    const mailbox = new Mailbox();
    const listener = mailbox.server.on('error', () => undefined).listen(0, '127.0.0.1');
    await once(listener, 'listening');
    mailbox.url = `smtp://127.0.0.1:${listener.address().port}`;
    return mailbox;
  }

  /** The mail that has come since the last call. */
  takeAll(): ReceivedMail[] {
    return this.received.splice(0);
  }

  close(): Promise<void> {
    return new Promise((resolve) => this.server.close(resolve));
  }

  private async take(stream, recipients) {
    const source = Buffer.concat(await stream.toArray());
    const to = recipients.map(({ address }) => address).join(' ');
    await this.beforeAccepting(to);
    const { headers, subject, text, html, date, messageId } = await simpleParser(source);
    this.received.push({
      to,
      notice: headers.get('x-cler-notice'),
      subject,
      text,
      html,
      date,
      messageId,
      source: source.toString(),
    });
  }
}
