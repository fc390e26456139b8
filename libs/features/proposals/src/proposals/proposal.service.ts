import type { Caller } from '@cler/access';
import { ResponseCodeService } from '@cler/directory';
import type { Quarter, Reference } from '@cler/fehb';
import { Clock, Threads, type Sql } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { DiscrepancyEvidence } from '../causes/sealed-evidence';
import { EvidenceService } from '../causes/evidence.service';
import { checkProposal, type CheckedProposal, type ProposalContext } from './check-proposal';
import type { GroupItem, work } from './check-proposals.thread';

/** Judges proposals as things stand now. A preview and its acceptance both come through here. */
@Injectable()
export class ProposalService {
  constructor(
    private readonly keyring: Keyring,
    private readonly threads: Threads,
    private readonly dossiers: EvidenceService,
    private readonly codes: ResponseCodeService,
    private readonly clock: Clock,
  ) {}

  async one(caller: Caller, dossier: DiscrepancyEvidence, reference: Reference): Promise<CheckedProposal> {
    return checkProposal(dossier, { keyring: this.keyring, reference, ...(await this.termsFor(caller)) });
  }

  /** Of a quarter's discrepancies, as `d`, that meet a condition. */
  async *group(caller: Caller, quarter: Quarter, condition: Sql): AsyncGenerator<GroupItem[]> {
    const reference = (await this.dossiers.referenceFor(quarter)).data;
    const task = { keys: this.keyring.portable, reference, ...(await this.termsFor(caller)) };
    const entry = require.resolve('#dist/libs/features/proposals/src/proposals/check-proposals.thread');
    for await (const dossiers of this.dossiers.all(caller, quarter, condition))
      yield await this.threads.run<typeof work>(entry, { ...task, dossiers });
  }

  private async termsFor(caller: Caller): Promise<Pick<ProposalContext, 'codes' | 'official'>> {
    const codes = (await this.codes.all()).filter(({ active }) => active);
    return { codes, official: { name: caller.person ?? caller.name, date: this.clock.today() } };
  }
}
