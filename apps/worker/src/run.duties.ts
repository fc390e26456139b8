import { THREAD_COUNT } from '@cler/platform';
import { RunFlow, RunWork, Watch } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { Chore, Processor } from './duties';

@Injectable()
export class RunProcessor extends Processor {
  readonly queue = 'runs';
  readonly concurrency = 1;

  constructor(private readonly flow: RunFlow) {
    super();
  }

  handle(id: string): Promise<void> {
    return this.flow.queue(Number(id));
  }

  override waiting(): Promise<number[]> {
    return this.flow.waiting();
  }
}

@Injectable()
export class RunPartProcessor extends Processor {
  readonly queue = 'run-parts';
  readonly concurrency = THREAD_COUNT;

  constructor(private readonly work: RunWork) {
    super();
  }

  handle(id: string): Promise<void> {
    const [run, part] = id.split('-');
    return this.work.scanPart(Number(run), Number(part));
  }
}

@Injectable()
export class RunResultProcessor extends Processor {
  readonly queue = 'run-results';
  readonly concurrency = 1;

  constructor(private readonly work: RunWork) {
    super();
  }

  handle(id: string): Promise<void> {
    return this.work.finish(Number(id));
  }
}

@Injectable()
export class WatchForStuckWork extends Chore {
  readonly everySeconds = 60;

  constructor(private readonly watch: Watch) {
    super();
  }

  run(): Promise<void> {
    return this.watch.alertAdministrators();
  }
}
