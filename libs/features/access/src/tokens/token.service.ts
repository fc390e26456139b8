import { Refusal } from '@cler/fehb';
import { allOf, Database, fetchPage, pipelined, sql, type Page } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { AccountStoreService } from '../accounts/account-store.service';
import { AuditService } from '../audit/audit.service';
import { Caller, type Identity } from '../caller';
import { wrongField } from '../fields.dto';
import { grantedTo } from '../grants/grant.service';
import { isWithin } from '../poi-limit';
import { hashOf, newSecret } from '../secrets';
import type { Session } from '../sessions/session.service';
import { ApiToken } from './api-token.entity';
import { expiryAfter, type TokenFilter, type TokenRequest, type TokenView } from './token.dto';

export type NewToken = Pick<ApiToken, 'name' | 'role' | 'org' | 'readOnly' | 'expiresAt'> &
  Partial<Pick<ApiToken, 'accountId' | 'pois'>>;

/**
 * Each token with the rights that it has now: a person's follows their account. One that names POIs ends when its
 * owner leaves the office whose POIs they are.
 */
const TOKENS = sql`(
  SELECT token.id, hash, token.name, account_id, email AS owner, token.created_at, expires_at, last_used_at,
    coalesce(account.role, token.role) AS role,
    CASE WHEN account_id IS NULL THEN token.org ELSE account.org END AS org,
    CASE
      WHEN token.pois IS NULL OR account.pois IS NULL THEN coalesce(token.pois, account.pois)
      ELSE ARRAY(SELECT unnest(token.pois) INTERSECT SELECT unnest(account.pois) ORDER BY 1)
    END AS pois,
    token.read_only OR account.read_only IS TRUE AS read_only,
    CASE
      WHEN revoked_at IS NOT NULL OR NOT account.active THEN 'revoked'
      WHEN token.pois IS NOT NULL AND account_id IS NOT NULL AND account.org IS DISTINCT FROM token.org THEN 'revoked'
      WHEN expires_at <= now() THEN 'expired'
      ELSE 'active'
    END AS status
  FROM api_token token LEFT JOIN account ON account.id = account_id
) token`;

@Injectable()
export class TokenService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
    private readonly rows: AccountStoreService,
  ) {}

  /** Returns the token itself, which cannot be had again. */
  async create(caller: Caller, wanted: NewToken): Promise<string> {
    return (await this.insert(caller, wanted)).token;
  }

  createOwn({ caller, accountId }: Session, { days, ...wanted }: TokenRequest): Promise<{ id: number; token: string }> {
    return this.rows.holding(accountId, ({ role, org, pois }) => {
      if (wanted.pois && !isWithin(wanted.pois, pois))
        throw wrongField('pois', `A token can see no more than you do. Choose among ${pois?.join(' ') ?? ''}.`);
      return this.insert(caller, { ...wanted, role, org, accountId, expiresAt: expiryAfter(days) });
    });
  }

  async authenticate(token: string): Promise<Caller | undefined> {
    const row = await this.database.row<Identity & { id: number; granted: string[]; isStale: boolean }>(pipelined`
      SELECT id, format('%s (token %s)', coalesce(owner, name), id) AS name, role, org, pois, read_only, account_id,
        ${grantedTo(sql`token.org`)} AS granted, last_used_at IS NULL OR last_used_at < now() - interval '1 minute' AS is_stale
      FROM ${TOKENS} WHERE hash = ${hashOf(token)} AND status = 'active'`);
    if (row?.isStale) await this.database.run(sql`UPDATE api_token SET last_used_at = now() WHERE id = ${row.id}`);
    return row && new Caller(row, row.granted);
  }

  list(caller: Caller, filter: TokenFilter): Promise<Page<TokenView>> {
    const wanted = allOf(
      (filter.owner === 'me' || caller.role !== 'admin') && sql`account_id = ${caller.accountId}`,
      filter.status && sql`status = ${filter.status}`,
    );
    const query = sql`
      SELECT id, name, owner, role, org, pois, read_only, status, created_at, expires_at, last_used_at
      FROM ${TOKENS} WHERE ${wanted}`;
    return fetchPage(this.database, query, sql`id DESC`, filter);
  }

  revoke(caller: Caller, id: number): Promise<void> {
    const theirs = caller.role === 'admin' && !caller.readOnly ? sql`TRUE` : sql`account_id = ${caller.accountId}`;
    return this.database.transaction(async () => {
      const found = await this.database.run(
        sql`UPDATE api_token SET revoked_at = coalesce(revoked_at, now()) WHERE id = ${id} AND ${theirs}`,
      );
      if (!found) throw new Refusal('not-found', `There is no token ${id} that you may revoke.`);
      await this.audit.record(caller, 'token.revoke', `token ${id}`);
    });
  }

  /** For good: reactivating the account does not bring them back. */
  async revokeAllOf(accountId: number): Promise<void> {
    await this.database.run(
      sql`UPDATE api_token SET revoked_at = now() WHERE account_id = ${accountId} AND revoked_at IS NULL`,
    );
  }

  private insert(caller: Caller, wanted: NewToken): Promise<{ id: number; token: string }> {
    return this.database.transaction(async () => {
      const token = `cler_${newSecret()}`;
      const { id } = await this.database.repository(ApiToken).save({ ...wanted, hash: hashOf(token) });
      await this.audit.record(caller, 'token.create', `token ${id}`, wanted);
      return { id, token };
    });
  }
}
