import { z } from 'zod';

export const attachmentView = z
  .object({
    id: z.number(),
    status: z
      .enum(['available', 'withheld', 'withdrawn'])
      .describe('`withheld`: the enrollee has a pseudo SSN, and the office has not released it to carriers.'),
    name: z.string().nullable().describe('Null where the caller cannot download it.'),
    mediaType: z.string(),
    size: z.number().describe('In bytes.'),
    org: z.string().describe('The office or carrier that attached it.'),
    attachedBy: z.string(),
    attachedAt: z.string(),
    releasedBy: z.string().nullable(),
  })
  .meta({ id: 'Attachment' });
export type AttachmentView = z.infer<typeof attachmentView>;
