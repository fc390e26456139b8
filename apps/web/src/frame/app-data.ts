import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { address, answerOf, api, defaultHeaders, type View } from '../api/client';

export type Role = View<'WhoAmI'>['role'];
export type Submitter = View<'Submitter'>;
export type Side = Submitter['side'];

/** What every page needs: who is asking, what day it is, and what ids and codes stand for. */
export interface AppData {
  me: View<'WhoAmI'>;
  isStaff: boolean;
  /** Whether the person has one of these roles, and may change things. */
  actsAs: (...roles: Role[]) => boolean;
  calendar: View<'CalendarView'>;
  codes: View<'CodeTables'>;
  submitters: Submitter[];
  meaningOf: (code: number) => string;
  nameOf: (submitterId: string) => string;
}

export const AppDataContext = createContext<AppData | null>(null);

export function useAppData(): AppData {
  const setting = use(AppDataContext);
  if (!setting) throw new Error('This page needs a signed-in frame around it.');
  return setting;
}

export function useLoadedAppData(): UseQueryResult<AppData> {
  return useQuery({ queryKey: ['setting'], queryFn: loadSetting, staleTime: 300_000, refetchOnWindowFocus: true });
}

export async function loadSession(): Promise<View<'WhoAmI'>> {
  const me = await answerOf(api.GET('/session'));
  defaultHeaders.set('X-CSRF-Token', me.csrfToken ?? '');
  return me;
}

async function loadSetting(): Promise<AppData> {
  const me = await loadSession();
  if (me.needsSecondFactor) {
    // It never settles, since the browser is leaving.
    return new Promise(() =>
      location.replace(address('/second-factor', { next: location.pathname + location.search })),
    );
  }
  const [calendar, codes, submitters] = await Promise.all([
    answerOf(api.GET('/quarters')),
    answerOf(api.GET('/codes')),
    allSubmitters(),
  ]);
  const meanings = new Map([...codes.record, ...codes.file, ...codes.response].map(({ code, title }) => [code, title]));
  const names = new Map(submitters.map(({ id, name }) => [id, name]));
  return {
    me,
    isStaff: me.org === null,
    actsAs: (...roles) => !me.readOnly && roles.includes(me.role),
    calendar,
    codes,
    submitters,
    meaningOf: (code) => meanings.get(code) ?? '',
    nameOf: (id) => names.get(id) ?? id,
  };
}

async function allSubmitters(): Promise<Submitter[]> {
  const all: Submitter[] = [];
  for (let page = 1; ; page++) {
    const { items, total } = await answerOf(api.GET('/submitters', { params: { query: { page, pageSize: 500 } } }));
    all.push(...items);
    if (all.length >= total || items.length === 0) return all;
  }
}
