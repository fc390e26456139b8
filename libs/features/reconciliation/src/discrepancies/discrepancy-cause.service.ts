import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { DISCREPANCIES_LOCK, type Discrepancy } from './discrepancy.entity';
import { OFFICE_OWES } from './transitions';

export type DiscrepancyCause = Pick<Discrepancy, 'id' | 'cause' | 'proposedReason' | 'proposedAction'>;

/** Keeps the cause and proposal that lists are filtered by. They decide nothing, so storing them is no move. */
@Injectable()
export class DiscrepancyCauseService {
  constructor(private readonly database: Database) {}

  /** An answered discrepancy keeps what it had when it was answered. */
  async store(causes: DiscrepancyCause[]): Promise<void> {
    if (causes.length === 0) return;
    const each = (field: keyof DiscrepancyCause): unknown[] => causes.map((cause) => cause[field]);
    await this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      await this.database.run(sql`
        UPDATE discrepancy d SET cause = c.cause, proposed_reason = c.reason, proposed_action = c.action
        FROM unnest(
          ${each('id')}::integer[], ${each('cause')}::text[], ${each('proposedReason')}::smallint[], ${each('proposedAction')}::smallint[]
        ) c (id, cause, reason, action)
        WHERE d.id = c.id AND d.id = ANY(${each('id')}) AND d.state = ANY(${OFFICE_OWES})`);
    });
  }
}
