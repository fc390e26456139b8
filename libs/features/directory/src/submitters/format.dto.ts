import { z } from 'zod';

const layout = z
  .looseObject({})
  .nullable()
  .describe('A fixed-width layout, places in an X12 834, or roster headings, as in `layouts/ID.json`. Null for none.');

export const formatChange = z.object({ layout });

export const formatView = z.object({
  layout,
  savedBy: z.string().nullable().describe('Who saved it here. A reference import then leaves it as it is.'),
});
export type FormatView = z.infer<typeof formatView>;
