import { Tokens, type Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { CHANGES_NOTHING, RULE, type Rule, type SignedRequest } from '../http/allow';

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly tokens: Tokens,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const rule = this.reflector.get<Rule | undefined>(RULE, context.getHandler()) ?? [];
    if (rule === 'anyone') return true;

    const request = context.switchToHttp().getRequest<SignedRequest>();
    const caller = await this.identify(request);
    const reads = request.method === 'GET' || request.method === 'HEAD';
    if (!rule.includes(caller.role)) {
      throw reads
        ? new Refusal('not-found', 'There is nothing here that you may see.')
        : new Refusal('forbidden', 'Your role cannot do this.');
    }
    if (caller.readOnly && !reads && !this.reflector.get<boolean>(CHANGES_NOTHING, context.getHandler())) {
      throw new Refusal('forbidden', 'Your access is read-only. Ask an administrator to change it.');
    }
    request.caller = caller;
    return true;
  }

  private async identify(request: SignedRequest): Promise<Caller> {
    const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    const caller = token && (await this.tokens.authenticate(token));
    if (!caller) throw new Refusal('unauthenticated', 'Send a valid token as "Authorization: Bearer TOKEN".');
    return caller;
  }
}
