import { FamilyCheckService } from '@cler/family-reviews';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

@Injectable()
export class FamilyCheckProcessor extends Processor {
  readonly queue = 'family-checks';
  readonly concurrency = 1;

  constructor(private readonly checks: FamilyCheckService) {
    super();
  }

  process(runId: string): Promise<void> {
    return this.checks.check(Number(runId));
  }

  override waiting(): Promise<number[]> {
    return this.checks.waiting();
  }
}
