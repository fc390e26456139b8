import { AsyncResource } from 'node:async_hooks';

/**
 * Nest binds each step of its interceptors to the request's context. Node gives every such function a deprecated
 * accessor (DEP0172), which keeps the whole request in memory until a full collection. This binds without it.
 */
export function bindWithoutAccessor(): void {
  AsyncResource.bind = ((work: (...args: unknown[]) => unknown, type = 'bound-anonymous-fn', thisArg?: unknown) => {
    const resource = new AsyncResource(type);
    return function (this: unknown, ...args: unknown[]) {
      return resource.runInAsyncScope(work, thisArg ?? this, ...args);
    };
  }) as typeof AsyncResource.bind;
}
