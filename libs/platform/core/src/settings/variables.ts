import { IANAZone } from 'luxon';
import { z } from 'zod';

const url = (...schemes: string[]): z.ZodString =>
  z.string().refine((text) => URL.canParse(text) && schemes.includes(new URL(text).protocol.slice(0, -1)), {
    error: `must be a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`,
  });
const whole = (least: number, most: number): z.ZodCoercedNumber => {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number({ error }).int({ error }).min(least, { error }).max(most, { error });
};
const KEY = String.raw`\d{1,3}:[A-Za-z0-9+/]{43}=`;

/** Every setting, as it is named in the environment. The docs and .env.example are made from this table. */
export const VARIABLES = z.object({
  DATABASE_URL: url('postgres', 'postgresql')
    .optional()
    .describe('PostgreSQL 15 or later. Unset: an embedded one in the data folder.'),
  REDIS_URL: url('redis', 'rediss').optional().describe('Redis for the queue. Unset: the queue runs on PostgreSQL.'),
  SMTP_URL: url('smtp', 'smtps')
    .optional()
    .describe(
      'The mail server. A password goes only over TLS, unless the URL ends in `?requireTLS=false`. Unset: mail is written as .eml files to the data folder.',
    ),
  CLER_DATA: z.string().default('cler-data').describe('The data folder, as `--data` sets it.'),
  CLER_FILES: z
    .string()
    .refine((place) => !/^s3:.*[?&]timeout=(?![1-9]\d{0,3}(&|$))/.test(place), 'must give its timeout in whole seconds')
    .optional()
    .describe(
      'The file store: a folder that all processes share, or `s3://BUCKET/PREFIX?endpoint=URL&region=NAME&timeout=SECONDS`, where the parameters are optional. Unset: in the data folder.',
    ),
  CLER_KEYS: z
    .string()
    .regex(new RegExp(`^${KEY}([ ,]+${KEY})*$`), 'must be one or more of NUMBER:BASE64, each of 32 bytes')
    .optional()
    .describe(
      'Encryption keys, each `NUMBER:BASE64` of 32 random bytes. Unset: the file `keys` in the data folder, made at the first start.',
    ),
  CLER_HOST: z.string().default('127.0.0.1').describe('The address to listen on, as `--host` sets it.'),
  CLER_PORT: whole(0, 65_535).default(3000).describe('The port to listen on, as `--port` sets it. 0 takes a free one.'),
  CLER_PUBLIC_URL: url('http', 'https')
    .optional()
    .describe('Where people reach CLER, for links in mail. Unset: the address that the server last listened on.'),
  CLER_PROXIES: whole(0, 10)
    .default(0)
    .describe('How many reverse proxies stand before CLER, so that it finds the address of the client.'),
  CLER_MAIL_FROM: z.string().default('CLER <cler@localhost>').describe('The sender of all mail.'),
  CLER_TIME_ZONE: z
    .string()
    .refine((zone) => IANAZone.isValidZone(zone), 'must be a time zone such as America/Chicago')
    .default('America/New_York')
    .describe('The zone in which days and deadlines run.'),
  CLER_NOW: z.iso
    .datetime({ offset: true, local: true, error: 'must be an instant such as 2026-12-10T14:00:00Z' })
    .or(z.iso.date())
    .optional()
    .describe('An ISO instant from which the business clock starts, for rehearsals.'),
  CLER_HUB: z.string().optional().describe("A folder that holds each submitter's inbox and outbox. Unset: no hub."),
  CLER_QUEUE_PREFIX: z
    .string()
    .regex(/^[\w-]+$/, 'may hold only letters, digits, - and _')
    .default('cler')
    .describe('Keeps installations apart that share one Redis.'),
  CLER_MAX_UPLOAD_MIB: whole(1, 65_536).default(8192).describe('The largest upload, in MiB.'),
  CLER_OWN_PARTITION_MIB: z.string().optional().describe('Has no effect. It is accepted because release 0.1.0 had it.'),
  CLER_REQUESTS_PER_MINUTE: whole(1, 100_000_000)
    .default(6000)
    .describe('The most requests that one caller may make in a minute.'),
  CLER_IDLE_MINUTES: whole(1, 1440).default(30).describe('How long a signed-in page may stay idle.'),
  CLER_OIDC_ISSUER: url('http', 'https').optional().describe('The OpenID Connect provider. Unset: no single sign-on.'),
  CLER_OIDC_CLIENT_ID: z.string().optional().describe("CLER's client id at that provider."),
  CLER_OIDC_CLIENT_SECRET: z.string().optional().describe("CLER's client secret at that provider."),
  CLER_OIDC_KEY_FILE: z
    .string()
    .optional()
    .describe('In place of a secret, a PEM file with the RSA key for `private_key_jwt`, as login.gov asks.'),
  CLER_OIDC_ACR_VALUES: z
    .string()
    .optional()
    .describe('The `acr_values` to ask for, separated by spaces. An answer at any other level is refused.'),
  CLER_OIDC_SECOND_FACTOR: z
    .enum(['reported', 'always'])
    .default('reported')
    .describe(
      'When single sign-on counts as a second factor: where it is `reported`, as `mfa` in the `amr` claim, or `always`.',
    ),
  CLER_LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'])
    .default('info')
    .describe('`debug`, `info`, `warn`, `error` or `silent`. Logs are JSON lines on standard error.'),
});

export type Variables = z.infer<typeof VARIABLES>;
