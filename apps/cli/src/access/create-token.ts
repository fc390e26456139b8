import { AccessModule, Caller, ROLES, Tokens } from '@cler/access';
import { Refusal } from '@cler/fehb';
import type { ServerOptions } from '../server/settings';
import { withServices } from '../server/with-services';

export interface TokenOptions extends ServerOptions {
  role: string;
  org?: string;
  name?: string;
  readOnly: boolean;
}

export async function createToken(options: TokenOptions): Promise<void> {
  const role = ROLES.find((candidate) => candidate === options.role.toLowerCase());
  if (!role) throw new Refusal('invalid', `--role must be one of ${ROLES.join(', ')}.`);
  const org = options.org?.toUpperCase() ?? null;
  const wanted = { role, org, name: options.name ?? org ?? role, readOnly: options.readOnly, expiresAt: null };
  console.log(
    await withServices(options, [AccessModule], (app) => app.get(Tokens).create(Caller.COMMAND_LINE, wanted)),
  );
}
