import { Caller } from '@cler/access';
import { ContactService } from '@cler/directory';
import { addDays } from '@cler/fehb';
import { Clock, Database, Outbox, type Letter } from '@cler/platform';
import { DISCREPANCIES_LOCK, OverviewService, RunService, type SubmitterProgress } from '@cler/reconciliation';
import { CorrectivePublisherService } from '@cler/responses';
import { HubService, TransmissionService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import * as letters from './letters';
import { deadlineOf, type ActiveStep } from './schedule';

/** What happens at each step. */
@Injectable()
export class StepService {
  constructor(
    private readonly database: Database,
    private readonly transmissions: TransmissionService,
    private readonly hub: HubService,
    private readonly runs: RunService,
    private readonly overview: OverviewService,
    private readonly publisher: CorrectivePublisherService,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Returns false where the step must wait for other work, and is to be tried again. */
  async carryOut(step: ActiveStep, occasion: letters.Occasion): Promise<boolean> {
    if (!(await this.isReady(step, occasion))) return false;
    // Step F must not count while a run is being published, or that run's findings would go untold.
    if (step === 'F') await this.database.lock(DISCREPANCIES_LOCK);
    const parties = await this.overview.submitterProgress(Caller.SCHEDULE, occasion.quarter);
    // A new installation has no one to tell until its reference data is imported.
    if (parties.length === 0) return false;

    const deadline = deadlineOf(step, occasion.dates);
    const tell = async (
      letterFor: (occasion: letters.Occasion, party: SubmitterProgress) => Letter,
      among = parties,
    ): Promise<void> => {
      for (const party of among)
        await this.post(
          step,
          occasion,
          `${party.id}/${deadline}`,
          await this.contacts.emailsOf(party.id),
          letterFor(occasion, party),
        );
    };
    const owing = (side: SubmitterProgress['side']): SubmitterProgress[] =>
      parties.filter((party) => party.side === side && party.owed > 0);
    const work: Record<ActiveStep, () => Promise<unknown>> = {
      A: () => tell(letters.filesDue),
      C: () =>
        tell(
          letters.fileMissing,
          parties.filter(({ hasFile }) => !hasFile),
        ),
      D: () => this.runs.request(Caller.SCHEDULE, occasion.quarter),
      E: async () =>
        this.post(
          step,
          occasion,
          `opm/${deadline}`,
          await this.contacts.staffEmails('opm'),
          letters.nonSubmitters(occasion, parties),
        ),
      F: () => tell(letters.reportsReady).then(() => this.askToAssign(occasion, deadline)),
      G: () => tell(letters.answersOwed, owing('payroll')),
      I: () => this.publisher.publishFirst(occasion.quarter),
      J: () => tell(letters.confirmationsOwed, owing('carrier')),
    };
    await work[step]();
    return true;
  }

  async tellOfNewDiscrepancies(occasion: letters.Occasion, lastTold: Date): Promise<void> {
    await this.database.lock(DISCREPANCIES_LOCK);
    const added = await this.overview.newSince(occasion.quarter, lastTold);
    const since = lastTold.toISOString();
    for (const party of await this.overview.submitterProgress(Caller.SCHEDULE, occasion.quarter)) {
      const count = added.get(party.id);
      if (!count) continue;
      const letter = letters.newDiscrepancies(occasion, party, count);
      await this.post('F', occasion, `${party.id}/${since}`, await this.contacts.emailsOf(party.id), letter);
    }
    if (added.has(null)) await this.askToAssign(occasion, since);
  }

  private async isReady(step: ActiveStep, { quarter, dates }: letters.Occasion): Promise<boolean> {
    const cutOff = this.clock.startOf(addDays(dates.D, 1));
    if (step === 'A') return true;
    if (step === 'D') return this.hub.collectAllFrom(cutOff);
    // The report may be set for the day of the cut-off, on which files can still come.
    if (step === 'E' && (this.clock.now() < cutOff || (await this.contacts.staffEmails('opm')).length === 0))
      return false;
    // A file that is still being validated may yet be accepted.
    if (step === 'C' || step === 'E') return !(await this.transmissions.areWaiting(quarter));
    return this.runs.hasCompletedSince(quarter, cutOff);
  }

  private async askToAssign(occasion: letters.Occasion, when: string): Promise<void> {
    const { owed } = await this.overview.of(Caller.SCHEDULE, occasion.quarter);
    if (owed)
      await this.post(
        'assignment',
        occasion,
        `admin/${when}`,
        await this.contacts.staffEmails('admin'),
        letters.toAssign(occasion, owed),
      );
  }

  /** @param key tells this mail from the quarter's others of its kind; the same one goes to no one twice */
  private post(
    notice: string,
    { quarter }: letters.Occasion,
    key: string,
    to: string[],
    letter: Letter,
  ): Promise<void> {
    return this.outbox.post({ dedupeKey: `${quarter}/${notice}/${key}`, notice, to, letter });
  }
}
