import { randomBytes } from 'node:crypto';
import { AccountService, Caller, type Role } from '@cler/access';
import type { Sample } from '@cler/samples';
import type { DemoService } from './demo-service';

export interface SignIn {
  title: string;
  email: string;
  password: string;
}

/** An account for each role, with a password that is made now and kept nowhere. */
export async function createSignIns({ app }: DemoService, files: Sample['files']): Promise<SignIn[]> {
  const largest = (side: Role): string | null => files.find((file) => file.side === side)?.submitter ?? null;
  const people = [
    { role: 'payroll', title: 'Payroll office', email: 'office@example.org' },
    { role: 'carrier', title: 'Carrier', email: 'carrier@example.org' },
    { role: 'opm', title: 'OPM', email: 'opm@example.org' },
    { role: 'admin', title: 'Administrator', email: 'admin@example.org' },
  ] as const;
  const signIns: SignIn[] = [];
  for (const { role, title, email } of people) {
    const password = randomBytes(10).toString('hex');
    const account = { email, role, name: `Demo ${title}`, org: largest(role), readOnly: false };
    await app.get(AccountService).createWithPassword(Caller.COMMAND_LINE, account, password);
    signIns.push({ title, email, password });
  }
  return signIns;
}
