import { HANDSHAKE_MINUTES } from '@cler/access';
import { Settings } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import cookieParser from 'cookie-parser';
import type { CookieOptions, Request, Response } from 'express';

const COOKIES = {
  session: { sameSite: 'strict' },
  // It has to come back with the redirect from the identity provider's site.
  handshake: { sameSite: 'lax', maxAge: HANDSHAKE_MINUTES * 60_000 },
} satisfies Record<string, CookieOptions>;
type Cookie = keyof typeof COOKIES;

const parse = cookieParser();

@Injectable()
export class CookieService {
  constructor(private readonly settings: Settings) {}

  read(request: Request, cookie: Cookie): string | undefined {
    parse(request, request.res as Response, () => undefined);
    const value: unknown = request.cookies[this.nameOf(request, cookie)];
    return typeof value === 'string' ? value : undefined;
  }

  set(response: Response, cookie: Cookie, value: string): void {
    response.cookie(this.nameOf(response.req, cookie), value, this.optionsOf(response.req, cookie));
  }

  clear(response: Response, cookie: Cookie): void {
    response.clearCookie(this.nameOf(response.req, cookie), this.optionsOf(response.req, cookie));
  }

  /** The prefix keeps a sibling domain from planting a cookie of the same name. */
  private nameOf(request: Request, cookie: Cookie): string {
    return `${this.isSecure(request) ? '__Host-' : ''}cler-${cookie}`;
  }

  private optionsOf(request: Request, cookie: Cookie): CookieOptions {
    return { ...COOKIES[cookie], httpOnly: true, secure: this.isSecure(request), path: '/' };
  }

  private isSecure(request: Request): boolean {
    return request.secure || (this.settings.values.CLER_PUBLIC_URL?.startsWith('https:') ?? false);
  }
}
