import { hashKey, MutationCache, QueryCache, QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { address, answerOf, api, Refused, defaultHeaders } from './client';
import type { paths } from './generated';

type GetPath = { [Path in keyof paths]: paths[Path] extends { get: object } ? Path : never }[keyof paths];
type Get<Path extends GetPath> = paths[Path]['get'];
type Filters<Path extends GetPath> = NonNullable<Get<Path>['parameters']['query']>;

export type Answer<Path extends GetPath> =
  Get<Path> extends { responses: { 200: { content: { 'application/json': infer Body } } } } ? Body : never;

interface Request<Path extends GetPath> {
  path?: Get<Path>['parameters']['path'];
  /** Filters come from the address as text, and the API validates them. */
  query?: { [Name in keyof Filters<Path>]?: Filters<Path>[Name] | string | boolean | null };
  enabled?: boolean;
  /** Asks again every second while this holds, without putting off the idle limit. */
  pollWhile?: (answer: Answer<Path>) => boolean;
}

export const IN_BACKGROUND = { 'X-CLER-Background': '1' };

export const queryClient = new QueryClient({
  queryCache: new QueryCache({ onError: leaveIfSignedOut }),
  mutationCache: new MutationCache({ onError: leaveIfSignedOut }),
  defaultOptions: {
    // Enrollee data leaves memory with its page, and is read (which is audited) only when someone asks for it.
    queries: { gcTime: 0, retry: false, refetchOnWindowFocus: false, networkMode: 'always' },
    mutations: { gcTime: 0, networkMode: 'always' },
  },
});

export function useGet<Path extends GetPath>(
  route: Path,
  { path, query, enabled, pollWhile }: Request<Path> = {},
): UseQueryResult<Answer<Path>> {
  const isPolling = (answer: Answer<Path> | undefined): boolean => answer !== undefined && !!pollWhile?.(answer);
  const get = api.GET as (route: string, options: object) => Parameters<typeof answerOf<Answer<Path>>>[0];
  return useQuery<Answer<Path>>({
    queryKey: [route, path, query],
    queryFn: ({ queryKey }) => {
      const headers = isPolling(queryClient.getQueryData(queryKey)) ? IN_BACKGROUND : {};
      return answerOf(get(route, { params: { path, query }, headers }));
    },
    enabled,
    // A list stays while its next page loads, but one record never stands in for another.
    placeholderData: (answer, last) => (hashKey([last?.queryKey[1]]) === hashKey([path]) ? answer : undefined),
    refetchInterval: ({ state }) => !state.error && isPolling(state.data) && 1000,
  });
}

/** Loads the sign-in page anew, so that nothing of the session stays in memory. */
function leaveIfSignedOut(error: Error): void {
  const { pathname, search } = location;
  if (!(error instanceof Refused) || error.status !== 401 || pathname === '/sign-in') return;
  const ended = defaultHeaders.has('X-CSRF-Token') ? 'idle' : undefined;
  location.replace(address('/sign-in', { next: pathname === '/' ? undefined : pathname + search, ended }));
}
