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
  /** The error that a recipient gets, if any, such as "554 5.7.1 Relay access denied". */
  refusalOf = (to: string): string | undefined => (to.startsWith('unknown@') ? '550 No such user' : undefined);
  readonly logins: { password: string; overTls: boolean }[] = [];
  url = '';

  private readonly server;

  private constructor(offersTls: boolean) {
    this.server = new SMTPServer({
      authOptional: true,
      allowInsecureAuth: true,
      disabledCommands: offersTls ? [] : ['STARTTLS'],
      disableReverseLookup: true,
      logger: false,
      closeTimeout: 100,
      socketTimeout: 600_000,
      onAuth: ({ username, password }, { secure }, done) => {
        this.logins.push({ password, overTls: secure });
        done(null, { user: username });
      },
      onRcptTo: ({ address }, _session, done) => {
        const refusal = this.refusalOf(address);
        done(refusal && Object.assign(new Error(refusal.slice(4)), { responseCode: parseInt(refusal) }));
      },
      onData: (stream, session, done) => this.take(stream, session.envelope.rcptTo).then(() => done(), done),
    });
  }

  /** Its certificate, if it `offersTls`, is one that nobody trusts. */
  static async open({ offersTls = false } = {}): Promise<Mailbox> {
    const mailbox = new Mailbox(offersTls);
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
