import type { Problem } from '@cler/fehb';

/** A field's path, whether it is in order, and what to do if not. */
export type Check = [where: string, holds: unknown, message: string];

export function failuresIn(checks: Check[]): Problem[] {
  return checks.filter(([, holds]) => !holds).map(([where, , message]) => ({ where, message }));
}
