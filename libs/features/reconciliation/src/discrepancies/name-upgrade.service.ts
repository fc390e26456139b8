import { Keyring, type Sealed } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import { Database, DataUpgradeService, sql, type DataUpgrade, type UpgradeStep } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { FindingDetail } from '../findings/finding-detail';
import { nameEntryOf, type NameEntry } from '../findings/name-entries';
import { nameRowsOf } from '../findings/name-rows';
import { PublicationService } from './publication.service';

const WITHOUT_NAMES = sql`
  SELECT quarter, (SELECT count(*) FROM discrepancy WHERE quarter = run.quarter) AS size FROM run
  WHERE published AND NOT EXISTS (SELECT FROM finding_name_block WHERE quarter = run.quarter)
    AND EXISTS (SELECT FROM discrepancy WHERE quarter = run.quarter)`;

/** Release 0.1.0 kept names in a column, to sort by. This makes each of its quarters' sealed list from the findings. */
@Injectable()
export class NameUpgradeService implements DataUpgrade {
  readonly title = 'sorting the discrepancies by name';

  constructor(
    upgrades: DataUpgradeService,
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly publication: PublicationService,
  ) {
    upgrades.register(this);
  }

  async pendingSteps(): Promise<UpgradeStep[]> {
    const quarters = await this.database.rows<{ quarter: Quarter; size: number }>(WITHOUT_NAMES);
    return quarters.map(({ quarter, size }) => ({ size, run: () => this.upgrade(quarter) }));
  }

  private async upgrade(quarter: Quarter): Promise<void> {
    if (!(await this.database.row(sql`${WITHOUT_NAMES} AND quarter = ${quarter}`))) return;
    // PostgreSQL's sample of the dropped column's values stays in its file of statistics until that is rewritten.
    await this.database.outsideTransaction(() => this.database.run(sql`VACUUM (FULL, SKIP_LOCKED) pg_statistic`));
    const findings = this.database.batches<{ id: number; sealedDetail: Sealed<FindingDetail> }>(
      sql`SELECT id, sealed_detail FROM finding WHERE quarter = ${quarter} AND enrollee_token IS NOT NULL`,
    );
    const entries: NameEntry[] = [];
    for await (const batch of findings)
      for (const { id, sealedDetail } of batch) entries.push(nameEntryOf(id, this.keyring.unsealJson(sealedDetail)));
    entries.sort((a, b) => a.findingId - b.findingId);
    await this.publication.sortByName(quarter, nameRowsOf(this.keyring, [], entries));
  }
}
