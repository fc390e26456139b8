import { z } from 'zod';
import { paging } from '../database/paging';
import { MAIL_STATUSES } from './mail.entity';

export const mailFilter = paging.extend({ status: z.enum(MAIL_STATUSES).optional() });
export const mailView = z.object({
  id: z.string(),
  recipient: z.string(),
  notice: z.string(),
  subject: z.string(),
  status: z.enum(MAIL_STATUSES),
  attempts: z.number(),
  lastError: z.string().nullable(),
  queuedAt: z.string(),
  sentAt: z.string().nullable(),
});
