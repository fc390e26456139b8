import { maskSsnsIn, Refusal } from '@cler/fehb';
import { z } from 'zod';

export const emailField = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .pipe(z.email('Enter an email address, such as name@agency.gov.'));

export const orgField = z.string().trim().toUpperCase().max(20);

/** One line of a person's own text, which is stored in clear. */
export function lineField(maxLength: number): z.ZodString {
  return z
    .string()
    .overwrite((text) => maskSsnsIn(text.replace(/[\s\p{Cc}]+/gu, ' ').trim()))
    .min(1, 'Fill this in.')
    .max(maxLength, `Use at most ${maxLength} characters.`);
}

export function wrongField(where: string, message: string): Refusal {
  return new Refusal('invalid', 'Correct this and try again.', [{ where, message }]);
}
