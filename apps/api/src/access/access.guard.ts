import { FOR_WHOLE_OFFICE, type Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Settings } from '@cler/platform';
import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Response } from 'express';
import { APPLIES_POI_LIMIT, CHANGES_NOTHING, RULE, type Rule } from '../http/allow';
import { CredentialService, onlyReads } from './credential.service';
import { BEFORE_SECOND_FACTOR, GUESSABLE, NEEDS_SESSION, type SessionRequest } from './session.decorators';
import { RateLimit } from './rate-limit';

const GUESSES_PER_MINUTE = 100;

@Injectable()
export class AccessGuard implements CanActivate {
  private readonly requests: RateLimit;
  private readonly guesses = new RateLimit(GUESSES_PER_MINUTE);

  constructor(
    settings: Settings,
    private readonly reflector: Reflector,
    private readonly credentials: CredentialService,
  ) {
    this.requests = new RateLimit(settings.values.CLER_REQUESTS_PER_MINUTE);
  }

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const rule = this.reflector.get<Rule | undefined>(RULE, context.getHandler()) ?? [];
    const request = context.switchToHttp().getRequest<SessionRequest>();
    const { caller, session } = rule === 'anyone' ? {} : await this.credentials.identify(request);
    Object.assign(request, { caller, session });
    if (request.path !== '/health') this.limitRate(context, caller);
    if (rule === 'anyone') return true;

    if (!caller)
      throw new Refusal('unauthenticated', 'Sign in, or send a valid token as "Authorization: Bearer TOKEN".');
    if (session?.needsSecondFactor && !this.isMarked(context, BEFORE_SECOND_FACTOR)) {
      throw new Refusal('forbidden', 'An administrator requires a second factor. Reload the page to set one up.');
    }
    if (!rule.includes(caller.role)) {
      throw onlyReads(request)
        ? new Refusal('not-found', 'There is nothing here that you may see.')
        : new Refusal('forbidden', 'Your role cannot do this.');
    }
    if (caller.pois && !this.isMarked(context, APPLIES_POI_LIMIT)) {
      throw new Refusal(onlyReads(request) ? 'not-found' : 'forbidden', FOR_WHOLE_OFFICE);
    }
    if (caller.readOnly && !onlyReads(request) && !this.isMarked(context, CHANGES_NOTHING)) {
      throw new Refusal('forbidden', 'Your access is read-only. Ask an administrator to change it.');
    }
    if (!session && this.isMarked(context, NEEDS_SESSION)) {
      throw new Refusal('forbidden', 'A token cannot do this. Sign in to the pages.');
    }
    return true;
  }

  private limitRate(context: ExecutionContext, caller: Caller | undefined): void {
    const response = context.switchToHttp().getResponse<Response>();
    const key = caller ? `caller ${caller.name}` : `address ${response.req.ip ?? ''}`;
    this.requests.count(key, response);
    if (this.isMarked(context, GUESSABLE)) this.guesses.count(key, response);
  }

  private isMarked(context: ExecutionContext, mark: symbol): boolean {
    return (
      this.reflector.getAllAndOverride<boolean | undefined>(mark, [context.getHandler(), context.getClass()]) ?? false
    );
  }
}
