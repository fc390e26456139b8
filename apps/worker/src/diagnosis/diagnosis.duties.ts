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

  async handle(quarter: string): Promise<void> {
    try {
      await this.diagnoses.bringUpToDate(quarter);
    } catch (error) {
      await this.requests.postpone(quarter);
      throw error;
    }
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
