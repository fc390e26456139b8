import { Refusal } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { AuditService } from '../audit/audit.service';
import type { Caller } from '../caller';
import type { Session } from '../sessions/session.service';
import type { SignInPolicyDto } from './sign-in-policy.dto';
import { SignInPolicy } from './sign-in-policy.entity';

export const REQUIRES_SECOND_FACTOR = sql`EXISTS (SELECT FROM sign_in_policy WHERE requires_second_factor)`;

@Injectable()
export class SignInPolicyService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  async get(): Promise<SignInPolicyDto> {
    return { requiresSecondFactor: await this.database.value<boolean>(sql`SELECT ${REQUIRES_SECOND_FACTOR}`) };
  }

  /** It applies from the next request, also to those who are signed in. */
  async set(caller: Caller, session: Session | undefined, policy: SignInPolicyDto): Promise<SignInPolicyDto> {
    if (policy.requiresSecondFactor && session && !session.hasSecondFactor) {
      throw new Refusal(
        'conflict',
        'You signed in without a second factor, so this would shut you out. Set one up under "Your account", or sign in again with one.',
      );
    }
    return this.database.transaction(async () => {
      await this.database.repository(SignInPolicy).upsert({ id: true, ...policy }, ['id']);
      await this.audit.record(caller, 'sign-in-policy.change', 'sign-in policy', policy);
      return policy;
    });
  }
}
