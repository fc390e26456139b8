import { AuditService, type Caller } from '@cler/access';
import { maskSsnsIn, Refusal, type Side, type SubmitterFormat } from '@cler/fehb';
import { Database } from '@cler/platform';
import { parseSubmitterFormat } from '@cler/reference';
import { Injectable } from '@nestjs/common';
import type { FormatView } from './format.dto';
import { SubmitterRow } from './submitter.entity';
import { SubmitterService } from './submitter.service';

export const formatLockOf = (submitterId: string): string => `format of ${submitterId}`;

/** How a submitter's files are read, which it sets itself. A file keeps the format under which it came. */
@Injectable()
export class FormatService {
  constructor(
    private readonly database: Database,
    private readonly submitters: SubmitterService,
    private readonly audit: AuditService,
  ) {}

  async view(caller: Caller, id: string): Promise<FormatView> {
    const { layout, layoutSavedBy } = await this.find(caller, id);
    return { layout: layout && { ...layout }, savedBy: layoutSavedBy };
  }

  save(caller: Caller, id: string, wanted: object | null): Promise<FormatView> {
    return this.database.transaction(async () => {
      await this.database.lock(formatLockOf(id));
      const { side, layout: before } = await this.requireOwn(caller, id);
      const layout = wanted && parseFormat(wanted, side);
      await this.database.repository(SubmitterRow).save({ id, layout, layoutSavedBy: caller.name });
      await this.audit.record(caller, 'submitter.format', id, { before, after: layout });
      return this.view(caller, id);
    });
  }

  /** The submitter, if the caller may set its format. */
  requireOwn(caller: Caller, id: string): Promise<SubmitterRow> {
    caller.requireToActFor(id);
    return this.find(caller, id);
  }

  private async find(caller: Caller, id: string): Promise<SubmitterRow> {
    const found = caller.sees(id) ? await this.submitters.find(id) : null;
    if (!found) throw new Refusal('not-found', 'There is no such payroll office or carrier that you may see.');
    return found;
  }
}

/** A format is stored in clear, and a sample's first record can be mistaken for its headings or its header. */
function parseFormat(wanted: object, side: Side): SubmitterFormat {
  const text = JSON.stringify(wanted);
  if (maskSsnsIn(text) !== text)
    throw new Refusal('invalid', 'A heading or a mark looks like an SSN. Check that it is not part of a record.');
  return parseSubmitterFormat(wanted, side);
}
