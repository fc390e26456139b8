import type { SendMailOptions } from 'nodemailer';

// RFC 5321, 4.5.3.2. A sender that gives up sooner sends again what the server has in fact taken.
const GREETING_MS = 5 * 60_000;
const REPLY_MS = 10 * 60_000;

const ENHANCED_STATUS = /^\d{3}[ -](\d\.\d+\.\d+)/;
/** RFC 3463 and 7505: no such mailbox or domain, bad syntax, ambiguous, moved, takes no mail, disabled. */
const BAD_ADDRESS_STATUSES = ['5.1.1', '5.1.2', '5.1.3', '5.1.4', '5.1.6', '5.1.10', '5.2.1'];
const BAD_ADDRESS_WORDS = /no such|unknown (user|recipient)|user unknown|not exist|unrouteable|mailbox unavailable/i;

interface SmtpError extends Error {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

/** A password goes only over TLS, unless the URL says `requireTLS=false` or `ignoreTLS=true`. */
export async function sendBySmtp(url: string, message: SendMailOptions): Promise<void> {
  const { password, searchParams } = new URL(url);
  // Loaded here, so that a process that only serves is spared its memory.
  const { createTransport } = await import('nodemailer');
  const transport = createTransport({
    url,
    requireTLS: password !== '' && searchParams.get('ignoreTLS') !== 'true',
    // It runs until the greeting.
    connectionTimeout: GREETING_MS,
    greetingTimeout: GREETING_MS,
    socketTimeout: REPLY_MS,
  });
  await transport.sendMail(message).catch((error: unknown) => {
    const { command, responseCode, response } = error as SmtpError;
    if (command !== 'STARTTLS' || !responseCode) throw error;
    throw new Error(
      `The mail server refused STARTTLS (${response}). Use smtps://, or add ?requireTLS=false to SMTP_URL to send in clear.`,
    );
  });
}

/**
 * Whether the server said that the recipient's address is bad. It answers RCPT TO with faults of its own too, such as
 * "Relay access denied", and those pass once an operator has mended them.
 */
export function isBadAddress(error: unknown): boolean {
  const { command, response = '', responseCode = 0 } = error as SmtpError;
  if (command !== 'RCPT TO' || responseCode < 500 || /sender (address|verif)/i.test(response)) return false;
  const status = ENHANCED_STATUS.exec(response)?.[1];
  return status ? BAD_ADDRESS_STATUSES.includes(status) : BAD_ADDRESS_WORDS.test(response);
}
