import createClient from 'openapi-fetch';
import type { components, paths } from './generated';

type Schemas = components['schemas'];
type AnswerName = { [Name in keyof Schemas]: Name extends `${infer Plain}_Output` ? Plain : never }[keyof Schemas];

/** What the API answers, by the name of its view. */
export type View<Name extends AnswerName> = Schemas[`${Name}_Output`];
/** What the API takes. */
export type Input<Name extends keyof Schemas> = Schemas[Name];
export type Problem = Schemas['Problem']['problems'][number];
export type Query = Record<string, string | number | boolean | null | undefined>;

const PREFIX = '/api/v1';
const UNREACHABLE = 'CLER cannot be reached. Check your connection, and try again.';

/** The API's refusal, or a failure to get its answer. */
export class Refused extends Error {
  readonly problems: Problem[];

  constructor(
    readonly status: number,
    body?: unknown,
  ) {
    const { detail = UNREACHABLE, problems = [] } = (body ?? {}) as Partial<Schemas['Problem']>;
    super(detail);
    this.problems = problems;
  }
}

/** Sent with every request. The session adds its CSRF token. */
export const defaultHeaders = new Headers();

export const api = createClient<paths>({ baseUrl: PREFIX, querySerializer: (query) => queryString(query as Query) });

api.use({
  onRequest: ({ request }) => defaultHeaders.forEach((value, name) => request.headers.set(name, value)),
  onError: () => new Refused(0),
});

/** The body of a successful answer. Any other answer throws. */
export async function answerOf<Data>(
  call: Promise<{ data?: Data; error?: unknown; response: Response }>,
): Promise<Data> {
  const { data, error, response } = await call;
  if (!response.ok) throw new Refused(response.status, error);
  return data as Data;
}

/** Leaves out what is blank, since a blank filter means no filter. */
export function queryString(query: Query): string {
  const filled = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  return new URLSearchParams(filled.map(([name, value]) => [name, String(value)])).toString().replaceAll('%2C', ',');
}

export function address(path: string, query: Query = {}): string {
  return [path, queryString(query)].filter(Boolean).join('?');
}

export function apiAddress(path: string, query?: Query): string {
  return PREFIX + address(path, query);
}
