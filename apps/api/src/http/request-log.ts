import { randomUUID } from 'node:crypto';
import type { Log } from '@cler/platform';
import type { RequestHandler } from 'express';
import type { MetricsService } from '../operations/metrics.service';
import type { SignedRequest } from './allow';

/** Gives each request an id, and logs its route's pattern, never its address, which is the caller's own text. */
export function requestLog(log: Log, metrics: MetricsService): RequestHandler {
  return (request: SignedRequest, response, next) => {
    const requestId = randomUUID();
    const started = performance.now();
    response.setHeader('X-Request-Id', requestId).setHeader('Cache-Control', 'no-store');
    response.on('close', () => {
      const route = (request.route as { path?: unknown } | undefined)?.path;
      if (typeof route !== 'string' || !route.startsWith('/api/')) return;
      const ms = Math.round(performance.now() - started);
      metrics.requests.observe({ method: request.method, route, status: response.statusCode }, ms / 1000);
      log.info('Request', {
        requestId,
        method: request.method,
        route,
        status: response.statusCode,
        ms,
        caller: request.caller?.name,
      });
    });
    log.within({ requestId }, next);
  };
}
