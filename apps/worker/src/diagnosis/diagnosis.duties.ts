import { Diagnoses, DiagnosisRequests, Previews } from '@cler/diagnosis';
import { Injectable } from '@nestjs/common';
import { Chore, Processor } from '../duties';

@Injectable()
export class DiagnosisProcessor extends Processor {
  readonly queue = 'diagnoses';
  readonly concurrency = 1;

  constructor(
    private readonly diagnoses: Diagnoses,
    private readonly requests: DiagnosisRequests,
  ) {
    super();
  }

  handle(quarter: string): Promise<void> {
    return this.diagnoses.bringUpToDate(quarter);
  }

  override waiting(): Promise<string[]> {
    return this.requests.dueQuarters();
  }
}

@Injectable()
export class ClearExpiredPreviews extends Chore {
  readonly everySeconds = 3600;

  constructor(private readonly previews: Previews) {
    super();
  }

  run(): Promise<void> {
    return this.previews.clearExpired();
  }
}
