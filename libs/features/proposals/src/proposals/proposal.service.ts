import type { Caller } from '@cler/access';
import { ResponseCodeService } from '@cler/directory';
import type { Quarter } from '@cler/fehb';
import { Clock, Threads, type Sql } from '@cler/platform';
import { FormService } from '@cler/responses';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { ExplainedDiscrepancy } from '../causes/explained-discrepancy';
import { ExplanationService } from '../causes/explanation.service';
import { checkProposal, type CheckedProposal, type DiscrepancyWithForms, type ProposalContext } from './check-proposal';
import type { GroupItem, work } from './check-group.thread';

/** Checks proposals as things stand now. A preview and its acceptance both come through here. */
@Injectable()
export class ProposalService {
  constructor(
    private readonly keyring: Keyring,
    private readonly threads: Threads,
    private readonly explanations: ExplanationService,
    private readonly forms: FormService,
    private readonly codes: ResponseCodeService,
    private readonly clock: Clock,
  ) {}

  async one(caller: Caller, discrepancy: ExplainedDiscrepancy): Promise<CheckedProposal> {
    const reference = await this.explanations.referenceFor(discrepancy.evidence.quarter);
    const [withForms] = await this.withForms([discrepancy]);
    if (!withForms) throw new Error(`The forms of discrepancy ${discrepancy.id} were not read`);
    return checkProposal(withForms, { keyring: this.keyring, reference, ...(await this.termsFor(caller)) });
  }

  /** Of a quarter's discrepancies, as `d`, that meet a condition. */
  async *group(caller: Caller, quarter: Quarter, condition: Sql): AsyncGenerator<GroupItem[]> {
    const reference = (await this.explanations.referenceFor(quarter)).data;
    const task = { keys: this.keyring.portable, reference, ...(await this.termsFor(caller)) };
    const entry = require.resolve('#dist/libs/features/proposals/src/proposals/check-group.thread');
    for await (const batch of this.explanations.all(caller, quarter, condition))
      yield await this.threads.run<typeof work>(entry, { ...task, discrepancies: await this.withForms(batch) });
  }

  private async withForms(discrepancies: ExplainedDiscrepancy[]): Promise<DiscrepancyWithForms[]> {
    const unsent = await this.forms.unsentOf(discrepancies.map(({ id }) => id));
    return discrepancies.map((discrepancy) => ({ ...discrepancy, unsentForms: unsent.get(discrepancy.id) ?? [] }));
  }

  private async termsFor(caller: Caller): Promise<Pick<ProposalContext, 'codes' | 'official'>> {
    const codes = (await this.codes.all()).filter(({ active }) => active);
    return { codes, official: { name: caller.person ?? caller.name, date: this.clock.today() } };
  }
}
