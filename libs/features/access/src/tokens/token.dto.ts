import { paging } from '@cler/platform';
import { z } from 'zod';
import { ROLES } from '../caller';
import { lineField } from '../fields.dto';
import { poisField } from '../poi-limit';

const status = z.enum(['active', 'expired', 'revoked']);

export const tokenRequest = z.object({
  name: lineField(100),
  pois: poisField.default(null).describe('Limits it to these personnel offices. Null: it sees what its owner sees.'),
  readOnly: z.boolean().default(false),
  days: z
    .int('Give a whole number of days from 1 to 3,650.')
    .min(1)
    .max(3650)
    .nullable()
    .default(null)
    .describe('Its life. Null: until it is revoked.'),
});
export type TokenRequest = z.infer<typeof tokenRequest>;

export const tokenFilter = paging.extend({
  owner: z.enum(['me', 'anyone']).default('me').describe('Only administrators see the tokens of others.'),
  status: status.optional(),
});
export type TokenFilter = z.infer<typeof tokenFilter>;

export const tokenView = z.object({
  id: z.number(),
  name: z.string(),
  owner: z.string().nullable().describe('An email address. Null for a token made on the command line.'),
  role: z.enum(ROLES),
  org: z.string().nullable(),
  pois: z.array(z.string()).nullable().describe('The personnel offices to which it is limited now, if it is.'),
  readOnly: z.boolean(),
  status,
  createdAt: z.string(),
  expiresAt: z.string().nullable(),
  lastUsedAt: z.string().nullable(),
});
export type TokenView = z.infer<typeof tokenView>;

export function expiryAfter(days: number | null): Date | null {
  return days === null ? null : new Date(Date.now() + days * 86_400_000);
}
