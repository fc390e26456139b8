import { ROLES, type Session } from '@cler/access';
import { applyDecorators, createParamDecorator, SetMetadata, type ExecutionContext } from '@nestjs/common';
import { ApiExtension } from '@nestjs/swagger';
import { Allow, AllowReadOnly, type SignedRequest } from '../http/allow';

export const NEEDS_SESSION = Symbol('a token may not call it');
export const BEFORE_SECOND_FACTOR = Symbol('a session that lacks a required second factor may call it');
export const GUESSABLE = Symbol('it has the tighter rate limit');

export type SessionRequest = SignedRequest & { session?: Session };

/** For people's own credentials. A token may not touch them, or a leaked one could outlive its revocation. */
export function AllowSignedInPerson(): MethodDecorator {
  return applyDecorators(
    Allow(...ROLES),
    AllowReadOnly(),
    SetMetadata(NEEDS_SESSION, true),
    ApiExtension('x-needs-session', true),
  );
}

/** For what it takes to set up a required second factor, or to leave. */
export function AllowBeforeSecondFactor(): MethodDecorator {
  return SetMetadata(BEFORE_SECOND_FACTOR, true);
}

/** The route checks a password or a link, or sends mail for a stranger. */
export function Guessable(): MethodDecorator {
  return SetMetadata(GUESSABLE, true);
}

/** The `Session`, where the caller is a signed-in browser. */
export const OwnSession = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<SessionRequest>().session,
);
