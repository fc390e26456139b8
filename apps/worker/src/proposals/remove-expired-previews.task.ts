import { PreviewService } from '@cler/proposals';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

@Injectable()
export class RemoveExpiredPreviewsTask extends ScheduledTask {
  readonly everySeconds = 3600;

  constructor(private readonly previews: PreviewService) {
    super();
  }

  run(): Promise<void> {
    return this.previews.clearExpired();
  }
}
