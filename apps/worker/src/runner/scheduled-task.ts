/**
 * Runs on every worker: at start-up, and again `everySeconds` after each run has ended. Every provider that extends it is run.
 *
 * It does not use @nestjs/schedule, whose intervals do not run at start-up, overlap a slow run, and are not awaited at shutdown.
 */
export abstract class ScheduledTask {
  abstract readonly everySeconds: number;

  abstract run(): Promise<void>;
}
