import type { ReferenceService } from '@cler/directory';
import { payPeriodEnding, planYearOfPeriod, type Day, type PayPeriod, type Reference } from '@cler/fehb';
import type { StoredFile } from '../stored-file';

/** The reference data that pay periods go by, for one piece of work. Each plan year is loaded once. */
export class PeriodReferences {
  private readonly years = new Map<number, Reference>();

  constructor(private readonly references: ReferenceService) {}

  /** An office's period, with the plan owners and rates of the year in which it begins. */
  async of(officeId: string | null, end: Day): Promise<{ period: PayPeriod; reference: Reference }> {
    const offices = await this.ofYear(Number(end.slice(0, 4)));
    const period = payPeriodEnding(offices.office(officeId ?? ''), end);
    return { period, reference: await this.ofYear(planYearOfPeriod(period)) };
  }

  async ofYear(year: number): Promise<Reference> {
    const reference = this.years.get(year) ?? (await this.references.load(`${year}Q1`));
    this.years.set(year, reference);
    return reference;
  }
}

/** What a file's records are edited against. */
export async function referenceOfFile(references: ReferenceService, file: StoredFile): Promise<Reference> {
  if (file.content !== 'pay-period' || !file.asOf) return references.load(file.quarter);
  return (await new PeriodReferences(references).of(file.submitterId, file.asOf)).reference;
}
