import { Injectable } from '@nestjs/common';
import { Database } from './database/database.service';
import { prepared } from './database/sql';
import { InstallationFact } from './installation.entity';
import { Settings } from './settings/settings';

const FACT = 'listening-at';

/** Where people reach CLER. A worker on its own learns it from the server. */
@Injectable()
export class PublicAddress {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
  ) {}

  async announce(url: string): Promise<void> {
    await this.database.repository(InstallationFact).upsert({ name: FACT, value: url }, ['name']);
  }

  /** With no slash at its end. */
  async get(): Promise<string> {
    const { CLER_PUBLIC_URL, CLER_PORT } = this.settings.values;
    const announced = prepared`SELECT value FROM installation_fact WHERE name = ${FACT}`;
    const url = CLER_PUBLIC_URL ?? (await this.database.column<string>(announced))[0];
    return (url ?? `http://127.0.0.1:${CLER_PORT}`).replace(/\/+$/, '');
  }
}
