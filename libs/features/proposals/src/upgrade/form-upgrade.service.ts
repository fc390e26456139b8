import { ReferenceService } from '@cler/directory';
import { endOfPayPeriod, type Day, type PersonnelAction, type Quarter, type Reference } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import type { OpenedDiscrepancy } from '@cler/reconciliation';
import { EndingUpgradeService } from '@cler/responses';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';

/** Release 0.1.0 dated a termination on the day of separation. Only the personnel actions show which forms bear it. */
@Injectable()
export class FormUpgradeService {
  private readonly upgraded = new Set<Quarter>();

  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly references: ReferenceService,
    private readonly endings: EndingUpgradeService,
  ) {}

  /** Call it before anything of the quarter is sent. */
  async upgradeOnce(quarter: Quarter): Promise<void> {
    if (this.upgraded.has(quarter)) return;
    let reference: Reference | undefined;
    await this.endings.upgrade(quarter, async (discrepancy) =>
      this.separationDaysOf(discrepancy, (reference ??= await this.references.load(quarter))),
    );
    this.upgraded.add(quarter);
  }

  /** Of any office, and cancelled ones too, since that release could take its date from any of them. */
  private async separationDaysOf({ enrolleeToken, officeId }: OpenedDiscrepancy, reference: Reference): Promise<Day[]> {
    const sealed = await this.database.column<Sealed<PersonnelAction>>(
      sql`SELECT sealed_action FROM personnel_action WHERE enrollee_token = ${enrolleeToken}`,
    );
    return sealed
      .map((action) => this.keyring.unsealJson(action))
      .filter(({ noa, correctedNoa }) => noa.startsWith('3') || correctedNoa.startsWith('3'))
      .map(({ effectiveDate }) => effectiveDate)
      .filter((day) => endOfPayPeriod(reference.office(officeId ?? ''), day) !== day);
  }
}
