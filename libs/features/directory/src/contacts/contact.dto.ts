import { z } from 'zod';

const text = (most: number): z.ZodDefault<z.ZodString> =>
  z.string().trim().max(most, `Use at most ${most} characters.`).default('');

export const contactDetails = z.object({
  name: text(200),
  title: text(200),
  email: z.string().trim().toLowerCase().max(254).pipe(z.email('Write an address such as name@example.org.')),
  phone: text(50),
  address: text(500),
  getsMail: z.boolean().default(true).describe('Whether receipts and reminders go to this contact.'),
});
export type ContactDetails = z.infer<typeof contactDetails>;

export const contactView = z.object({
  id: z.number(),
  name: z.string(),
  title: z.string(),
  email: z.string(),
  phone: z.string(),
  address: z.string(),
  getsMail: z.boolean(),
});
export type ContactView = z.infer<typeof contactView>;
