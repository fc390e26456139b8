import { TimelineService } from '@cler/timeline';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

@Injectable()
export class TimelineTask extends ScheduledTask {
  readonly everySeconds = 10;

  constructor(private readonly timeline: TimelineService) {
    super();
  }

  run(): Promise<void> {
    return this.timeline.tick();
  }
}
