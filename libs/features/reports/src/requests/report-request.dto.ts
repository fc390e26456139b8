import { z } from 'zod';
import { FORMATS, settingView } from '../report.dto';
import { REQUEST_STATUSES } from './report-request.entity';

export const requestView = z.object({
  id: z.number(),
  name: z.string(),
  title: z.string(),
  format: z.enum(FORMATS),
  parameters: z.array(settingView),
  status: z.enum(REQUEST_STATUSES),
  progress: z.number().describe('From 0 to 1.'),
  error: z.string().nullable(),
  requestedAt: z.string(),
  expiresAt: z.string().nullable(),
});
export type RequestView = z.infer<typeof requestView>;
