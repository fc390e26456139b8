import { AccountService, AuditService, type Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Database, sql, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { SubmitterRow } from '../submitters/submitter.entity';
import { Contact, StaffAddress } from './contact.entity';
import type { ContactDetails, ContactView } from './contact.dto';

/** A submitter's contacts, as a JSON column of `ContactView`s. */
export function contactsOf(submitterId: Sql): Sql {
  return sql`(
    SELECT coalesce(json_agg(json_build_object('id', c.id, 'name', c.name, 'title', c.title, 'email', c.email,
      'phone', c.phone, 'address', c.address, 'getsMail', c.gets_mail) ORDER BY c.id), '[]')
    FROM contact c WHERE c.submitter_id = ${submitterId})`;
}

@Injectable()
export class ContactService {
  constructor(
    private readonly database: Database,
    private readonly accounts: AccountService,
    private readonly audit: AuditService,
  ) {}

  /** Who gets an office's or a carrier's mail. */
  emailsOf(submitterId: string): Promise<string[]> {
    return this.database.column(sql`SELECT email FROM contact WHERE submitter_id = ${submitterId} AND gets_mail`);
  }

  async staffEmails(role: StaffAddress['role']): Promise<string[]> {
    const listed = await this.database.repository(StaffAddress).findBy({ role });
    return [...listed.map(({ email }) => email), ...(await this.accounts.emailsOf(role))];
  }

  add(caller: Caller, submitterId: string, details: ContactDetails): Promise<ContactView> {
    caller.requireToActFor(submitterId);
    return this.database.transaction(async () => {
      if (!(await this.database.repository(SubmitterRow).existsBy({ id: submitterId }))) {
        throw new Refusal('not-found', 'No payroll office or carrier has that id.');
      }
      const contact = await this.database.repository(Contact).save({ ...details, submitterId });
      await this.audit.record(caller, 'contact.add', submitterId, details);
      return contact;
    });
  }

  change(caller: Caller, submitterId: string, id: number, details: ContactDetails): Promise<ContactView> {
    return this.alter(caller, submitterId, id, async () => {
      await this.audit.record(caller, 'contact.change', submitterId, { id, ...details });
      return this.database.repository(Contact).save({ id, ...details, imported: false });
    });
  }

  remove(caller: Caller, submitterId: string, id: number): Promise<void> {
    return this.alter(caller, submitterId, id, async ({ email }) => {
      await this.database.repository(Contact).delete({ id });
      await this.audit.record(caller, 'contact.remove', submitterId, { id, email });
    });
  }

  private alter<T>(
    caller: Caller,
    submitterId: string,
    id: number,
    work: (contact: Contact) => Promise<T>,
  ): Promise<T> {
    caller.requireToActFor(submitterId);
    return this.database.transaction(async () => {
      await this.database.lock(`contacts of ${submitterId}`);
      const contact = await this.database.repository(Contact).findOneBy({ id, submitterId });
      if (!contact) throw new Refusal('not-found', 'There is no such contact.');
      const result = await work(contact);
      if (contact.getsMail && (await this.emailsOf(submitterId)).length === 0) {
        throw new Refusal('conflict', 'Then no one would get receipts and reminders. Add another contact first.');
      }
      return result;
    });
  }
}
