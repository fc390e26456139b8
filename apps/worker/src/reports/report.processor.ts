import { ReportProcessingService } from '@cler/reports';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

@Injectable()
export class ReportProcessor extends Processor {
  readonly queue = 'reports';
  readonly concurrency = 2;

  constructor(private readonly work: ReportProcessingService) {
    super();
  }

  process(id: string): Promise<void> {
    return this.work.make(Number(id));
  }

  override waiting(): Promise<number[]> {
    return this.work.waiting();
  }
}
