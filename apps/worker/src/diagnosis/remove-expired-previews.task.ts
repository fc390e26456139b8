import { Previews } from '@cler/diagnosis';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

@Injectable()
export class RemoveExpiredPreviewsTask extends ScheduledTask {
  readonly everySeconds = 3600;

  constructor(private readonly previews: Previews) {
    super();
  }

  run(): Promise<void> {
    return this.previews.clearExpired();
  }
}
