import type { MemberAction } from '@cler/forms';
import type { Sql } from '@cler/platform';

/** The feature that has removals and reinstatements of family members to send. They belong to no quarter. */
export interface MemberActionSource {
  /** The `carrier_id` of each one that may be sent now. */
  waiting(): Sql;
  /** Gives a carrier's, and notes them as sent. It is called in the transaction that writes the file. */
  take(carrierId: string): Promise<MemberAction[]>;
}
