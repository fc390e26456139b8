import { Database, pipelined, Settings, sql, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { AccountStoreService, actorOf } from '../accounts/account-store.service';
import type { Account } from '../accounts/account.entity';
import { Caller, type Identity } from '../caller';
import { grantedTo } from '../grants/grant.service';
import { hashOf, newSecret } from '../secrets';
import { REQUIRES_SECOND_FACTOR } from '../sign-in/sign-in-policy.service';

const LONGEST_HOURS = 12;

export interface Session {
  caller: Caller;
  accountId: number;
  hash: Buffer;
  csrfToken: string;
  /** If nothing more is done. */
  secondsLeft: number;
  hasSecondFactor: boolean;
  /** One is required and was not given, so the session can do nothing but set one up. */
  needsSecondFactor: boolean;
}

type Resumed = Identity & Omit<Session, 'caller' | 'hash' | 'csrfToken'> & { granted: string[]; isStale: boolean };

@Injectable()
export class SessionService {
  readonly idleMinutes: number;

  constructor(
    settings: Settings,
    private readonly database: Database,
    private readonly rows: AccountStoreService,
  ) {
    this.idleMinutes = settings.values.CLER_IDLE_MINUTES;
  }

  /** Returns the cookie's secret. Call it while holding the account. */
  async start(account: Account, how: { way: string; address: string; hasSecondFactor: boolean }): Promise<string> {
    const secret = newSecret();
    await this.database.run(sql`
      INSERT INTO browser_session (hash, account_id, has_second_factor)
      VALUES (${hashOf(secret)}, ${account.id}, ${how.hasSecondFactor})`);
    await this.rows.update(account, { lastSignInAt: new Date() });
    await this.rows.record(actorOf(account), 'session.start', account, how);
    return secret;
  }

  /** A request made `inBackground` is no sign that anyone is there, so it does not put off the idle limit. */
  async resume(secret: string, { inBackground }: { inBackground: boolean }): Promise<Session | undefined> {
    const hash = hashOf(secret);
    const lastActive = inBackground ? sql`last_active_at` : sql`now()`;
    const row = await this.database.row<Resumed>(pipelined`
      SELECT email AS name, account.name AS person, role, org, pois, read_only, account_id, ${grantedTo(sql`org`)} AS granted,
        floor(extract(epoch FROM ${this.endAfter(lastActive)} - now())) AS seconds_left,
        has_second_factor, NOT has_second_factor AND ${REQUIRES_SECOND_FACTOR} AS needs_second_factor,
        last_active_at < ${lastActive} - interval '5 seconds' AS is_stale
      FROM browser_session JOIN account ON account.id = account_id
      WHERE hash = ${hash} AND active AND ${this.endAfter(sql`last_active_at`)} > now()`);
    if (!row) return undefined;
    if (row.isStale)
      await this.database.run(sql`UPDATE browser_session SET last_active_at = now() WHERE hash = ${hash}`);
    return {
      caller: new Caller(row, row.granted),
      accountId: row.accountId,
      hash,
      csrfToken: hashOf(`csrf ${secret}`).toString('base64url'),
      secondsLeft: row.secondsLeft,
      hasSecondFactor: row.hasSecondFactor,
      needsSecondFactor: row.needsSecondFactor,
    };
  }

  async noteSecondFactor({ hash }: Session): Promise<void> {
    await this.database.run(sql`UPDATE browser_session SET has_second_factor = TRUE WHERE hash = ${hash}`);
  }

  end({ caller, accountId, hash }: Session): Promise<void> {
    return this.rows.holding(accountId, async (account) => {
      await this.database.run(sql`DELETE FROM browser_session WHERE hash = ${hash}`);
      await this.rows.record(caller, 'session.end', account);
    });
  }

  async endAllOf(accountId: number, except?: Session): Promise<void> {
    await this.database.run(
      sql`DELETE FROM browser_session WHERE account_id = ${accountId} AND hash IS DISTINCT FROM ${except?.hash ?? null}`,
    );
  }

  async removeEnded(): Promise<void> {
    await this.database.run(sql`DELETE FROM browser_session WHERE ${this.endAfter(sql`last_active_at`)} <= now()`);
  }

  private endAfter(lastActive: Sql): Sql {
    return sql`least(
      ${lastActive} + make_interval(mins => ${this.idleMinutes}),
      started_at + make_interval(hours => ${LONGEST_HOURS}))`;
  }
}
