import { PasswordLinkService, SessionService } from '@cler/access';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

/** Only tidies up: sessions and links stop working on time without it. */
@Injectable()
export class RemoveExpiredSessionsTask extends ScheduledTask {
  readonly everySeconds = 3600;

  constructor(
    private readonly sessions: SessionService,
    private readonly links: PasswordLinkService,
  ) {
    super();
  }

  async run(): Promise<void> {
    await this.sessions.removeEnded();
    await this.links.removeExpired();
  }
}
