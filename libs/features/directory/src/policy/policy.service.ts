import { AuditService, type Caller } from '@cler/access';
import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { PolicyRow } from './policy.entity';
import type { PolicyView } from './policy.dto';

/** For the queries that are too frequent to ask for the policy first. */
export const ESCALATION_FAIL_COUNT = sql`(SELECT escalation_fail_count FROM policy)`;

@Injectable()
export class PolicyService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  get(): Promise<PolicyView> {
    return this.database.repository(PolicyRow).findOneByOrFail({ sole: true });
  }

  change(caller: Caller, changes: Partial<PolicyView>): Promise<PolicyView> {
    return this.database.transaction(async () => {
      await this.database.repository(PolicyRow).save({ ...changes, sole: true });
      await this.audit.record(caller, 'policy.change', 'policy', changes);
      return this.get();
    });
  }
}
