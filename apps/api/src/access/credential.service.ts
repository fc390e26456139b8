import { isSameSecret, SessionService, TokenService, type Caller, type Session } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { CookieService } from './cookie.service';

export const onlyReads = ({ method }: Request): boolean => method === 'GET' || method === 'HEAD';

/** Finds who sent a request, by its bearer token or else its session cookie. */
@Injectable()
export class CredentialService {
  constructor(
    private readonly tokens: TokenService,
    private readonly sessions: SessionService,
    private readonly cookies: CookieService,
  ) {}

  async identify(request: Request): Promise<{ caller?: Caller; session?: Session }> {
    const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (token) return { caller: await this.tokens.authenticate(token) };

    const secret = this.cookies.read(request, 'session');
    if (!secret) return {};
    // The queue dashboard polls too, but cannot be made to say so.
    const inBackground = 'x-cler-background' in request.headers || request.path.startsWith('/queues/api/');
    const session = await this.sessions.resume(secret, { inBackground });
    if (session && !onlyReads(request) && !isSameSecret(request.get('X-CSRF-Token') ?? '', session.csrfToken)) {
      throw new Refusal('forbidden', 'The X-CSRF-Token header is missing or out of date. Reload the page.');
    }
    return { caller: session?.caller, session };
  }
}
