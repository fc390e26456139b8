import {
  AccessModule,
  Caller,
  expiryAfter,
  poisField,
  requireValidRights,
  ROLES,
  tokenRequest,
  TokenService,
  type TokenView,
} from '@cler/access';
import { DirectoryModule, SubmitterService } from '@cler/directory';
import { Refusal } from '@cler/fehb';
import { Clock } from '@cler/platform';
import { z } from 'zod';
import type { ServerOptions } from '../server/settings';
import { withServices } from '../server/with-services';
import { textTable } from '../text-table';
import { readFlags } from './flags';

const tokenFlags = tokenRequest.partial({ name: true }).extend({
  pois: z
    .string()
    .transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .nullable()
    .default(null)
    .pipe(poisField),
  role: z
    .string()
    .toLowerCase()
    .pipe(z.enum(ROLES, `Give one of ${ROLES.join(', ')}.`)),
  org: z.string().toUpperCase().nullable().default(null),
  days: z.string().transform(Number).nullable().default(null).pipe(tokenRequest.shape.days.unwrap()),
});

export function createToken(options: ServerOptions): Promise<void> {
  const { role, org, pois, name = org ?? role, readOnly, days } = readFlags(tokenFlags, options);
  return withServices(options, [AccessModule, DirectoryModule], async (app) => {
    await requireValidRights(app.get(SubmitterService), { role, org, pois });
    const wanted = { role, org, pois, name, readOnly, expiresAt: expiryAfter(days) };
    console.log(await app.get(TokenService).create(Caller.COMMAND_LINE, wanted));
  });
}

export function listTokens(options: ServerOptions): Promise<void> {
  return withServices(options, [AccessModule], async (app) => {
    const all = { owner: 'anyone', page: 1, pageSize: Number.MAX_SAFE_INTEGER } as const;
    const { items } = await app.get(TokenService).list(Caller.COMMAND_LINE, all);
    console.log(items.length ? tableOf(items, app.get(Clock)) : 'There are no tokens.');
  });
}

export async function revokeToken(id: string, options: ServerOptions): Promise<void> {
  if (!/^\d{1,9}$/.test(id)) throw new Refusal('invalid', 'Name the token by its id, as "cler token list" shows it.');
  await withServices(options, [AccessModule], (app) => app.get(TokenService).revoke(Caller.COMMAND_LINE, Number(id)));
  console.log(`Token ${id} is revoked.`);
}

function tableOf(tokens: TokenView[], clock: Clock): string {
  const day = (instant: string | null): string => (instant ? clock.dayOf(new Date(instant)) : 'never');
  const columns: Record<string, (token: TokenView) => string> = {
    Id: ({ id }) => String(id),
    Name: ({ name }) => name,
    Owner: ({ owner }) => owner ?? '-',
    Role: ({ role, readOnly }) => (readOnly ? `${role}, read-only` : role),
    Org: ({ org, pois }) => (org ?? '-') + (pois ? `, POI ${pois.join(' ')}` : ''),
    Status: ({ status }) => status,
    Expires: ({ expiresAt }) => day(expiresAt),
    'Last used': ({ lastUsedAt }) => day(lastUsedAt),
  };
  return textTable(tokens, columns);
}
