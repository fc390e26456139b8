import type { Transmission } from './transmission.entity';

/** Where the enrollment file of a transmission lies in the file store. */
export function enrollmentFileOf({ storedAs, isRoster }: Pick<Transmission, 'storedAs' | 'isRoster'>): string {
  return isRoster ? `${storedAs}.converted` : storedAs;
}
