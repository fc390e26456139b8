import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/audit';
import type { Caller, Identity } from '../caller';
import { Grants } from '../grants/grants';
import { hashOf, newSecret } from '../secrets';
import { ApiToken } from './api-token.entity';

export type NewToken = Pick<ApiToken, 'name' | 'role' | 'org' | 'readOnly' | 'expiresAt'>;

@Injectable()
export class Tokens {
  constructor(
    private readonly database: Database,
    private readonly grants: Grants,
    private readonly audit: Audit,
  ) {}

  /** Returns the token itself, which cannot be had again. */
  create(caller: Caller, wanted: NewToken): Promise<string> {
    return this.database.transaction(async () => {
      const token = `cler_${newSecret()}`;
      const { id } = await this.database.repository(ApiToken).save({ ...wanted, hash: hashOf(token) });
      await this.audit.record(caller, 'token.create', `token ${id}`, wanted);
      return token;
    });
  }

  async authenticate(token: string): Promise<Caller | undefined> {
    const identity = await this.database.row<Identity>(sql`
      SELECT format('%s (token %s)', name, id) AS name, role, org, read_only, NULL AS account_id FROM api_token
      WHERE hash = ${hashOf(token)} AND revoked_at IS NULL AND (expires_at IS NULL OR expires_at > now())`);
    return identity && this.grants.callerFor(identity);
  }
}
