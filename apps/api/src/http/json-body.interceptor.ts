import { Refusal } from '@cler/fehb';
import { Injectable, type CallHandler, type ExecutionContext, type NestInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { json, type Request, type Response } from 'express';
import type { Observable } from 'rxjs';
import { TAKES_FILE } from './upload';

const MAX_JSON_MIB = 4;

const parse = json({
  limit: MAX_JSON_MIB << 20,
  type: () => true,
  // PostgreSQL stores neither a NUL nor half a surrogate pair.
  reviver: (_, value: unknown) => (typeof value === 'string' ? value.replace(/[\0\p{Cs}]/gu, '') : value),
});

/** Reads JSON only once the caller is known, and leaves an upload's bytes alone whatever type they claim. */
@Injectable()
export class JsonBodyInterceptor implements NestInterceptor {
  constructor(private readonly reflector: Reflector) {}

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const http = context.switchToHttp();
    const request = http.getRequest<Request>();
    if (request.url.includes('%00')) throw new Refusal('invalid', 'The address holds a NUL character. Remove it.');
    if (this.reflector.get<boolean>(TAKES_FILE, context.getHandler())) return next.handle();

    const error = await new Promise<unknown>((resolve) => parse(request, http.getResponse<Response>(), resolve));
    // The parser's own message quotes the body.
    if (error) {
      throw (error as { status?: number }).status === 413
        ? new Refusal('too-large', `The body is over ${MAX_JSON_MIB} MiB. Send less at a time.`)
        : new Refusal('invalid', 'The body is not a JSON object. Correct it and send it again.');
    }
    request.body ??= {};
    return next.handle();
  }
}
