import { Keyring, writeDurably } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { SendMailOptions } from 'nodemailer';
import { Clock } from '../clock';
import { Database } from '../database/database.service';
import { prepared, sql } from '../database/sql';
import { describeError, Log } from '../log.service';
import { PublicAddress } from '../public-address.service';
import { Settings } from '../settings/settings';
import { asHtml, asText } from './letter';
import { Mail } from './mail.entity';
import { isBadAddress, sendBySmtp } from './smtp';

/** Seconds before each further attempt: about two days in all. */
const RETRY_DELAYS = [2, 5, 10, 20, 20, 60, 120, 300, 900, 1800, 3600, 7200, 14_400, 28_800, 43_200, 86_400];

@Injectable()
export class MailSenderService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly settings: Settings,
    private readonly address: PublicAddress,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  due(): Promise<string[]> {
    return this.database.column(
      sql`SELECT id FROM mail WHERE status = 'waiting' AND retry_at <= now() ORDER BY retry_at LIMIT 500`,
    );
  }

  /** A crash between the server's "OK" and the commit sends the mail again, under the same Message-ID. */
  send(id: string): Promise<void> {
    return this.database.transaction(async () => {
      const mail = await this.database.row<Mail>(prepared`
        SELECT * FROM mail WHERE id = ${id} AND status = 'waiting' AND retry_at <= now() FOR UPDATE SKIP LOCKED`);
      if (!mail) return;
      // The mail server may take minutes, and losing the transaction meanwhile would send the mail again.
      await this.database.run(sql`SET LOCAL idle_in_transaction_session_timeout = 0`);
      await this.deliver(mail).then(
        () => this.noteSent(mail),
        (error: unknown) => this.noteFailure(mail, error),
      );
    });
  }

  private async noteSent({ id }: Mail): Promise<void> {
    await this.database.run(prepared`
      UPDATE mail SET status = 'sent', sent_at = ${this.clock.now()}, last_error = NULL, attempts = attempts + 1 WHERE id = ${id}`);
  }

  private async noteFailure(mail: Mail, error: unknown): Promise<void> {
    this.log.error('A mail was not sent', error);
    const delay = isBadAddress(error) ? undefined : RETRY_DELAYS[mail.attempts];
    await this.database.repository(Mail).update(
      { id: mail.id },
      {
        status: delay ? 'waiting' : 'failed',
        retryAt: new Date(Date.now() + 1000 * (delay ?? 0)),
        lastError: describeError(error),
        attempts: mail.attempts + 1,
      },
    );
  }

  private async deliver(mail: Mail): Promise<void> {
    const message = await this.compose(mail);
    const url = this.settings.values.SMTP_URL;
    if (url) {
      await sendBySmtp(url, message);
    } else {
      const { createTransport } = await import('nodemailer');
      const written = await createTransport({ streamTransport: true, buffer: true, newline: 'windows' }).sendMail(
        message,
      );
      const name = `${this.clock.dayOf(new Date(mail.queuedAt))}-${mail.notice}-${mail.id}.eml`;
      await writeDurably(this.settings.inDataFolder('mail', name), [written.message as Buffer]);
    }
  }

  private async compose(mail: Mail): Promise<SendMailOptions> {
    const letter = this.keyring.unsealJson(mail.sealedLetter);
    const address = await this.address.get();
    return {
      from: this.settings.values.CLER_MAIL_FROM,
      to: { name: '', address: mail.recipient },
      subject: mail.subject,
      date: new Date(mail.queuedAt),
      messageId: `<${mail.id}@${new URL(address).hostname}>`,
      headers: { 'X-CLER-Notice': mail.notice, 'Auto-Submitted': 'auto-generated' },
      normalizeHeaderKey: (key) => key.replace(/^X-Cler-/, 'X-CLER-'),
      text: asText(letter, address),
      html: asHtml(letter, address),
    };
  }
}
