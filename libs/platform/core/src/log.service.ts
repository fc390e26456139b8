import { AsyncLocalStorage } from 'node:async_hooks';
import { maskSsnsIn } from '@cler/fehb';
import { Injectable, type LoggerService } from '@nestjs/common';
import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { Settings } from './settings/settings';

type Fields = Record<string, string | number | undefined>;

const context = new AsyncLocalStorage<Fields>();

/** The text of an error, safe to store or show. */
export function describeError(error: unknown): string {
  const { message, code } = Object(error) as { message?: string; code?: string };
  return maskSsnsIn([message, code].find(Boolean) ?? String(error));
}

/** Structured logs. Of an error only its text and stack are kept: a driver attaches the query's values to the rest. */
@Injectable()
export class Log {
  private readonly logger: Logger;

  constructor(settings: Settings) {
    this.logger = pino(
      {
        level: settings.values.CLER_LOG_LEVEL,
        timestamp: stdTimeFunctions.isoTime,
        formatters: { level: (level) => ({ level }) },
        mixin: () => ({ ...context.getStore() }),
      },
      destination({ dest: 2, sync: true }),
    );
  }

  /** Adds these fields, such as a request or job id, to every line that `work` logs. */
  within<T>(fields: Fields, work: () => T): T {
    return context.run(fields, work);
  }

  info(message: string, fields: Fields = {}): void {
    this.logger.info(fields, maskSsnsIn(message));
  }

  warn(message: string, fields: Fields = {}): void {
    this.logger.warn(fields, maskSsnsIn(message));
  }

  error(message: string, error: unknown): void {
    const stack = error instanceof Error ? maskSsnsIn(error.stack ?? '') : undefined;
    this.logger.error({ error: describeError(error), stack }, message);
  }

  /** Nest's own lines, of which only warnings and errors are news. */
  forNest(): LoggerService {
    return {
      log: (message: unknown) => this.logger.debug(String(message)),
      warn: (message: unknown) => this.warn(String(message)),
      error: (error: unknown) => this.error('Unexpected fault', error),
    };
  }
}
