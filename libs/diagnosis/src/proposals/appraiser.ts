import type { Caller } from '@cler/access';
import { ResponseCodes } from '@cler/directory';
import type { Quarter, Reference } from '@cler/fehb';
import { Clock, Threads, type Sql } from '@cler/platform';
import { Keyring } from '@cler/vault';
import { Injectable } from '@nestjs/common';
import type { DiscrepancyDossier } from '../causes/dossier';
import { Dossiers } from '../causes/dossiers';
import { appraise, type Appraisal, type Setting } from './appraisal';
import type { GroupItem, work } from './appraise.thread';

/** Judges proposals as things stand now. A preview and its acceptance both come through here. */
@Injectable()
export class Appraiser {
  constructor(
    private readonly keyring: Keyring,
    private readonly threads: Threads,
    private readonly dossiers: Dossiers,
    private readonly codes: ResponseCodes,
    private readonly clock: Clock,
  ) {}

  async one(caller: Caller, dossier: DiscrepancyDossier, reference: Reference): Promise<Appraisal> {
    return appraise(dossier, { keyring: this.keyring, reference, ...(await this.termsFor(caller)) });
  }

  /** Of a quarter's discrepancies, as `d`, that meet a condition. */
  async *group(caller: Caller, quarter: Quarter, condition: Sql): AsyncGenerator<GroupItem[]> {
    const reference = (await this.dossiers.referenceFor(quarter)).data;
    const task = { keys: this.keyring.portable, reference, ...(await this.termsFor(caller)) };
    const entry = require.resolve('#dist/libs/diagnosis/src/proposals/appraise.thread');
    for await (const dossiers of this.dossiers.all(caller, quarter, condition))
      yield await this.threads.run<typeof work>(entry, { ...task, dossiers });
  }

  private async termsFor(caller: Caller): Promise<Pick<Setting, 'codes' | 'official'>> {
    const codes = (await this.codes.all()).filter(({ active }) => active);
    return { codes, official: { name: caller.person ?? caller.name, date: this.clock.today() } };
  }
}
