import type { Caller } from '@cler/access';
import type { RecordGroup } from '@cler/record-index';

/** Whether a stored record is the caller's own, or names it, or carries its codes. */
export function seesIndexed(caller: Caller, { officeId, poi, carrierId }: RecordGroup): boolean {
  return caller.sees({ officeId, poi }, carrierId);
}
