import type { Caller, Role } from '@cler/access';
import { applyDecorators, createParamDecorator, SetMetadata, type ExecutionContext } from '@nestjs/common';
import { ApiBearerAuth, ApiExtension } from '@nestjs/swagger';
import type { Request } from 'express';

export const RULE = Symbol('who may call a route');
export const CHANGES_NOTHING = Symbol('a read-only caller may call it');
export const APPLIES_POI_LIMIT = Symbol('a caller who is limited to POIs may call it');

export type Rule = readonly Role[] | 'anyone';
export type SignedRequest = Request & { caller?: Caller };

/** Who may call a route. A route with no rule answers no one. */
export function Allow(...roles: Role[]): MethodDecorator {
  return applyDecorators(SetMetadata(RULE, roles), ApiBearerAuth(), ApiExtension('x-roles', roles));
}

export function AllowAnyone(): MethodDecorator {
  return applyDecorators(SetMetadata(RULE, 'anyone'), ApiExtension('x-roles', ['anyone']));
}

/** Opens a route other than a GET to read-only callers, such as a search that keeps its SSN out of the URL. */
export function AllowReadOnly(): MethodDecorator {
  return applyDecorators(SetMetadata(CHANGES_NOTHING, true), ApiExtension('x-read-only', true));
}

/**
 * Opens a route, or all of a controller's, to callers who are limited to some POIs. It must apply the limit through
 * `Caller`, or show nothing of the office's records. Every other route is for the whole office.
 */
export function AllowPoiLimited(): ClassDecorator & MethodDecorator {
  return applyDecorators(SetMetadata(APPLIES_POI_LIMIT, true), ApiExtension('x-poi-limited', true));
}

/** The `Caller`. */
export const Who = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<SignedRequest>().caller,
);
