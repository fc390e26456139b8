import { Refusal } from '@cler/fehb';
import type { z } from 'zod';

export function readFlags<Flags>(schema: z.ZodType<Flags>, options: object): Flags {
  const parsed = schema.safeParse(options);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) => ({ where: `--${String(path[0])}`, message }));
  throw new Refusal('invalid', 'Correct this and try again.', problems);
}
