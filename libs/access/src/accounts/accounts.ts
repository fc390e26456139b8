import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { STAFF } from '../caller';

@Injectable()
export class Accounts {
  constructor(private readonly database: Database) {}

  emailsOf(role: (typeof STAFF)[number]): Promise<string[]> {
    return this.database.column(sql`SELECT email FROM account WHERE role = ${role} AND active ORDER BY email`);
  }
}
