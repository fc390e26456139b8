import { AccessModule, AccountService, Caller, newAccount } from '@cler/access';
import { PublicAddress } from '@cler/platform';
import type { ServerOptions } from '../server/settings';
import { withServices } from '../server/with-services';
import { readFlags } from './flags';

export function createAdmin(options: ServerOptions): Promise<void> {
  const person = readFlags(newAccount.pick({ email: true, name: true }), options);
  return withServices(options, [AccessModule], async (app) => {
    const path = await app.get(AccountService).admitAdministrator(Caller.COMMAND_LINE, person);
    console.error(`With the server running, open this link to set the password of ${person.email}. It works once.`);
    console.log(`${await app.get(PublicAddress).get()}${path}`);
  });
}
