import { paging } from '@cler/platform';
import { z } from 'zod';
import { ROLES } from '../caller';
import { emailField, lineField, orgField } from '../fields.dto';
import { poisField } from '../poi-limit';

const status = z.enum(['invited', 'active', 'locked', 'deactivated']);
const person = {
  name: lineField(100),
  role: z.enum(ROLES),
  org: orgField.nullable().default(null),
};

export const newAccount = z.object({
  email: emailField,
  ...person,
  pois: poisField.optional(),
  readOnly: z.boolean().default(false),
});
export type NewAccount = z.infer<typeof newAccount>;

/** The address cannot change, since history and the audit log name people by it. Without `pois`, the limit stays. */
export const accountEdit = z.object({
  ...person,
  pois: poisField.optional(),
  readOnly: z.boolean(),
  active: z.boolean(),
});
export type AccountEdit = z.infer<typeof accountEdit>;

export const accountFilter = paging.extend({
  search: z.string().trim().max(254).optional().describe('Part of a name or an address.'),
  role: z.enum(ROLES).optional(),
  org: orgField.optional(),
  status: status.optional(),
});
export type AccountFilter = z.infer<typeof accountFilter>;

export const accountView = z.object({
  id: z.number(),
  email: z.string(),
  name: z.string(),
  role: z.enum(ROLES),
  org: z.string().nullable(),
  pois: z.array(z.string()).nullable().describe('The personnel offices to which it is limited, if it is.'),
  readOnly: z.boolean(),
  active: z.boolean(),
  status,
  hasPassword: z.boolean(),
  hasAuthenticator: z.boolean(),
  hasSingleSignOn: z.boolean(),
  createdAt: z.string(),
  lastSignInAt: z.string().nullable(),
});
export type AccountView = z.infer<typeof accountView>;
