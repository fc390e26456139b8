import { ArchiveService, OrphanedFileService } from '@cler/retention';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

/** One task, because the two share a lock: as two they would start together, and one would lose every time. */
@Injectable()
export class RetentionTask extends ScheduledTask {
  readonly everySeconds = 3600;

  constructor(
    private readonly archives: ArchiveService,
    private readonly leftovers: OrphanedFileService,
  ) {
    super();
  }

  run(): Promise<void> {
    return this.archives.archiveOnSchedule().finally(() => this.leftovers.sweep());
  }
}
