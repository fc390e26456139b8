import { AccountService, Caller, type Role } from '@cler/access';
import { SubmitterService } from '@cler/directory';
import type { System } from '@test/system';
import { Browser } from './browser';

export const PASSWORD = 'gravel orchard lantern';
export const OFFICE = '01000001';
export const OTHER_OFFICE = '01000002';
export const CARRIER = 'CARE1';

let people = 0;

export async function addOrgs(system: System) {
  for (const id of [OFFICE, OTHER_OFFICE, CARRIER]) {
    const side = id === CARRIER ? 'carrier' : 'payroll';
    await system.get(SubmitterService).add(Caller.COMMAND_LINE, { id, side, name: `Sample ${id}` });
  }
}

/** A new person with `PASSWORD`, and a browser in which they have signed in. */
export async function signedIn(system: System, role: Role = 'opm', org: string | null = null, readOnly = false) {
  const wanted = { email: `person${++people}@example.gov`, name: `Person ${people}`, role, org, readOnly };
  const account = await system.get(AccountService).createWithPassword(Caller.COMMAND_LINE, wanted, PASSWORD);
  const browser = new Browser(system.url);
  await browser.signIn(account.email, PASSWORD);
  return { account, email: account.email, browser };
}

export async function mailTo(system: System, email: string) {
  return (await system.mail()).filter(({ to }) => to === email);
}

/** The secret of the one link to that page that has been mailed to the address since the last look. */
export async function mailedSecret(system: System, email: string, page: 'welcome' | 'reset') {
  const link = `${system.url}/${page}#`;
  const mails = (await mailTo(system, email)).filter(({ text }) => text.includes(link));
  expect(mails).toHaveLength(1);
  return mails[0].text.split(link)[1].split('\n')[0];
}
