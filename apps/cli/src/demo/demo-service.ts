import { Caller, TokenService, type Role } from '@cler/access';
import type { Day } from '@cler/fehb';
import { Clock } from '@cler/platform';
import { TimelineService } from '@cler/timeline';
import type { INestApplication } from '@nestjs/common';
import { ApiClient } from './api-client';

/** The running service, whose clock the demo sets. */
export class DemoService {
  private readonly clients = new Map<string, ApiClient>();

  constructor(
    readonly app: INestApplication,
    readonly url: string,
  ) {}

  async as(role: Role, org: string | null = null): Promise<ApiClient> {
    const name = org ?? role.toUpperCase();
    const wanted = { role, org, name: `Demo ${name}`, readOnly: false, expiresAt: null };
    const client =
      this.clients.get(name) ??
      new ApiClient(this.url, await this.app.get(TokenService).create(Caller.COMMAND_LINE, wanted));
    this.clients.set(name, client);
    return client;
  }

  /** Moves to the morning of a day, and lets the timeline do what has fallen due. */
  async goTo(day: Day): Promise<void> {
    this.app.get(Clock).setTo(`${day}T09:00`);
    await this.app.get(TimelineService).tick();
  }
}
