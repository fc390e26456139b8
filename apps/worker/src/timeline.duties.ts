import { Timeline } from '@cler/timeline';
import { Injectable } from '@nestjs/common';
import { Chore } from './duties';

@Injectable()
export class FollowTimeline extends Chore {
  readonly everySeconds = 10;

  constructor(private readonly timeline: Timeline) {
    super();
  }

  run(): Promise<void> {
    return this.timeline.tick();
  }
}
