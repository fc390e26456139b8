import { refuse } from './use-form';

const AMOUNT = /^-?(?=\.?\d)(\d*|\d{1,3}(,\d{3})+)(\.\d{0,2})?$/;

/** Cents, from dollars as people type them into the field `name`. Null if it is blank. */
export function centsOf(name: string, typed: string): number | null {
  const text = typed.replace(/[$\s]/g, '');
  if (!text) return null;
  if (!AMOUNT.test(text)) refuse(name, 'Write dollars and cents, as in 412.50.');
  return Math.round(Number(text.replaceAll(',', '')) * 100);
}
