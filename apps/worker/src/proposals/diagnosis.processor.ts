import { QuarterDiagnosisService, DiagnosisRequestService } from '@cler/proposals';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

@Injectable()
export class DiagnosisProcessor extends Processor {
  readonly queue = 'diagnoses';
  readonly concurrency = 1;

  constructor(
    private readonly diagnoses: QuarterDiagnosisService,
    private readonly requests: DiagnosisRequestService,
  ) {
    super();
  }

  async process(quarter: string): Promise<void> {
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
