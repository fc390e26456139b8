import { Refusal } from '@cler/fehb';
import { Clock, Database, sql, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { AuditService } from '../audit/audit.service';
import { Caller, type Identity } from '../caller';
import { Grant } from './grant.entity';
import type { newGrant, grantView } from './grant.dto';

/** Whom an office or carrier may see besides itself. Read it afresh for each request, so that a withdrawn grant ends at once. */
export function grantedTo(org: Sql): Sql {
  return sql`ARRAY(SELECT subject FROM sight_grant WHERE grantee = ${org})`;
}

@Injectable()
export class GrantService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
    private readonly clock: Clock,
  ) {}

  async callerFor(identity: Identity): Promise<Caller> {
    return new Caller(identity, await this.database.value(sql`SELECT ${grantedTo(sql`${identity.org}`)}`));
  }

  list(caller: Caller): Promise<z.infer<typeof grantView>[]> {
    const mine = caller.isStaff ? sql`TRUE` : sql`${caller.org} IN (grantee, subject)`;
    return this.database.rows(sql`SELECT * FROM sight_grant WHERE ${mine} ORDER BY grantee, subject`);
  }

  grant(caller: Caller, wanted: z.infer<typeof newGrant>): Promise<void> {
    if (wanted.grantee === wanted.subject)
      throw new Refusal('invalid', 'Everyone sees their own data already. Name another.');
    return this.database.transaction(async () => {
      await this.database.repository(Grant).save({ ...wanted, grantedBy: caller.name, grantedAt: this.clock.now() });
      await this.audit.record(caller, 'grant.give', wanted.grantee, wanted);
    });
  }

  withdraw(caller: Caller, grantee: string, subject: string): Promise<void> {
    return this.database.transaction(async () => {
      const { affected } = await this.database.repository(Grant).delete({ grantee, subject });
      if (!affected) throw new Refusal('not-found', 'There is no such grant.');
      await this.audit.record(caller, 'grant.withdraw', grantee, { subject });
    });
  }
}
