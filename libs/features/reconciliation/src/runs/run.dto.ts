import { RECORD_STATUSES } from '@cler/fehb';
import { z } from 'zod';
import { RUN_STATUSES } from './run.entity';

export const runView = z.object({
  id: z.number(),
  quarter: z.string(),
  status: z.enum(RUN_STATUSES),
  published: z.boolean().describe('Whether its findings are the ones that people see.'),
  progress: z.number().describe('From 0 to 1.'),
  files: z.number(),
  totals: z.partialRecord(z.enum(RECORD_STATUSES), z.number()).nullable().describe('Records by status.'),
  error: z.string().nullable(),
  requestedBy: z.string(),
  requestedAt: z.string(),
  startedAt: z.string().nullable(),
  finishedAt: z.string().nullable(),
});
export type RunView = z.infer<typeof runView>;
