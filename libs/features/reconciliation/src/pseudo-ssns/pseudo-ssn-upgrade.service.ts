import { Keyring, type Sealed } from '@cler/encryption';
import type { Quarter, Ssns } from '@cler/fehb';
import { Database, DataUpgradeService, sql, type DataUpgrade, type UpgradeStep } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { FindingDetail, FoundRecord } from '../findings/finding-detail';
import { COPY_PSEUDO_SSNS, PseudoSsnRows } from './pseudo-ssn-rows';

const UNDECIDED = sql`published AND NOT pseudo_ssns_decided`;

/** A run of release 0.1.0 did not record who has a pseudo SSN, so its findings are read for them. */
@Injectable()
export class PseudoSsnUpgradeService implements DataUpgrade {
  readonly title = 'finding the enrollees with pseudo SSNs';

  constructor(
    upgrades: DataUpgradeService,
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {
    upgrades.register(this);
  }

  async pendingSteps(): Promise<UpgradeStep[]> {
    const quarters = await this.database.column<Quarter>(sql`SELECT quarter FROM run WHERE ${UNDECIDED}`);
    return quarters.map((quarter) => ({ size: 1, run: () => this.upgrade(quarter) }));
  }

  private async upgrade(quarter: Quarter): Promise<void> {
    const claim = sql`UPDATE run SET pseudo_ssns_decided = TRUE WHERE quarter = ${quarter} AND ${UNDECIDED}`;
    if ((await this.database.run(claim)) === 0) return;
    const rows = new PseudoSsnRows(quarter, this.keyring);
    const findings = sql`SELECT sealed_detail FROM finding WHERE quarter = ${quarter}`;
    for await (const batch of this.database.batches<{ sealedDetail: Sealed<FindingDetail> }>(findings)) {
      for (const { sealedDetail } of batch) {
        const { payroll, carrier } = this.keyring.unsealJson(sealedDetail);
        rows.add(sent(payroll), sent(carrier));
      }
    }
    await this.database.copyIn(COPY_PSEUDO_SSNS, [rows.take()]);
  }
}

function sent(found: FoundRecord | null): { submitter: string; record: Ssns } | null {
  return found && { submitter: found.submitterId, record: found.filled };
}
