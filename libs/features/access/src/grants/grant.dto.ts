import { z } from 'zod';
import { lineField, orgField } from '../fields.dto';

export const newGrant = z.object({
  grantee: orgField.describe('The office or carrier that may see.'),
  subject: orgField.describe('The office or carrier whose data it may see.'),
  reason: lineField(500),
});
export const grantView = z.object({
  grantee: z.string(),
  subject: z.string(),
  reason: z.string(),
  grantedBy: z.string(),
  grantedAt: z.string(),
});
