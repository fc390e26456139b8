import { z } from 'zod';
import { CODE_KINDS } from './response-code.entity';

export const codeDetails = z.object({
  title: z.string().trim().min(1, 'Give a title.').max(200),
  active: z.boolean(),
  handsOver: z
    .boolean()
    .describe('Whether the other side must act next: an action that asks the carrier, or a response that disputes.'),
  needs: z.enum(['note', 'form', 'office']).nullable().describe('A note, a released form, or the other office.'),
});
export const responseCodeView = codeDetails.extend({ code: z.number(), kind: z.enum(CODE_KINDS) });
