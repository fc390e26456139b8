import { STATUS_CODES } from 'node:http';
import { maskSsnsIn, Refusal, type Problem, type RefusalKind } from '@cler/fehb';
import { Log } from '@cler/platform';
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { Response } from 'express';
import { z } from 'zod';

const STATUS_OF: Record<RefusalKind, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
};

export const problemView = z.object({
  type: z.string(),
  title: z.string(),
  status: z.number(),
  detail: z.string(),
  problems: z.array(z.object({ where: z.string(), message: z.string() })),
});

interface Answer {
  status: number;
  detail: string;
  problems?: readonly Problem[];
}

/** Every error leaves as application/problem+json. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    if (response.destroyed) return;
    const { status, detail, problems = [] } = this.answerTo(error, response);
    // Half a download must not pass for a whole one.
    if (response.headersSent) return void response.destroy();
    if (status === 401) response.setHeader('WWW-Authenticate', 'Bearer');
    if (status === 413) response.setHeader('Connection', 'close');
    response.removeHeader('Content-Disposition');
    response
      .status(status)
      .type('application/problem+json')
      .json({
        type: 'about:blank',
        title: STATUS_CODES[status],
        status,
        detail: maskSsnsIn(detail),
        problems: problems.map(({ where, message }) => ({ where: maskSsnsIn(where), message: maskSsnsIn(message) })),
      });
  }

  private answerTo(error: unknown, response: Response): Answer {
    if (error instanceof Refusal)
      return { status: STATUS_OF[error.kind], detail: error.message, problems: error.problems };
    if (error instanceof HttpException && error.getStatus() !== 500) {
      const status = error.getStatus();
      return { status, detail: status === 404 ? 'There is no such route. /api/docs lists them.' : error.message };
    }
    this.log.error('A request failed', error);
    const request = String(response.getHeader('X-Request-Id'));
    return {
      status: 500,
      detail: `CLER could not finish this. Try again, or tell an administrator of request ${request}.`,
    };
  }
}
