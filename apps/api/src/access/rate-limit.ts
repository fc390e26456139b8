import { formatCount } from '@cler/fehb';
import { HttpException, HttpStatus } from '@nestjs/common';
import type { Response } from 'express';

const MINUTE_MS = 60_000;

/**
 * Counts each caller's requests in this process, a minute at a time. It does not use @nestjs/throttler, which copies
 * the times of all the caller's requests of the last minute for each new one: here a request costs the same at any limit.
 */
export class RateLimit {
  /** In the order in which they end. */
  private readonly minutes = new Map<string, { endsAt: number; requests: number }>();

  constructor(private readonly perMinute: number) {}

  count(caller: string, response: Response): void {
    const now = performance.now();
    for (const [key, { endsAt }] of this.minutes) {
      if (endsAt > now) break;
      this.minutes.delete(key);
    }
    const minute = this.minutes.get(caller) ?? { endsAt: now + MINUTE_MS, requests: 0 };
    this.minutes.set(caller, minute);
    if (++minute.requests <= this.perMinute) return;

    const seconds = Math.ceil((minute.endsAt - now) / 1000);
    response.setHeader('Retry-After', seconds);
    throw new HttpException(
      `That is over the limit of ${formatCount(this.perMinute)} requests a minute. Try again in ${seconds} s.`,
      HttpStatus.TOO_MANY_REQUESTS,
    );
  }
}
