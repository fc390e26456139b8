import { AuditService, type Caller } from '@cler/access';
import { CalendarService, quarterName } from '@cler/directory';
import { Refusal } from '@cler/fehb';
import { allOf, Database, fetchPage, paging, sql, type Page, type Sql } from '@cler/platform';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { formatsOf, publicNameOf, storedNameOf, type FileFormat } from './corrective-file.entity';

export const correctiveFileFilter = paging.extend({
  quarter: quarterName.optional(),
  carrier: z.string().toUpperCase().optional(),
});
export const correctiveFileView = z.object({
  id: z.number(),
  quarter: z.string(),
  carrierId: z.string(),
  sequence: z.number(),
  actions: z.number(),
  forms: z.number(),
  createdOn: z.string(),
  deliveredAt: z.string().nullable(),
});
type View = z.infer<typeof correctiveFileView>;

/** Hands published corrective-action files to their carriers. */
@Injectable()
export class CorrectiveFileService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly calendar: CalendarService,
    private readonly audit: AuditService,
  ) {}

  list(
    caller: Caller,
    { quarter = this.calendar.current(), carrier, ...wanted }: z.infer<typeof correctiveFileFilter>,
  ): Promise<Page<View>> {
    const fits = allOf(sql`quarter = ${quarter}`, carrier && sql`carrier_id = ${carrier}`);
    return fetchPage(this.database, visible(caller, fits), sql`carrier_id, sequence`, wanted);
  }

  async download(
    caller: Caller,
    id: number,
    format: FileFormat,
  ): Promise<{ name: string; content: AsyncIterable<Buffer> }> {
    const file = await this.database.row<View>(visible(caller, sql`id = ${id}`));
    if (!file) throw new Refusal('not-found', 'There is no such file that you may see.');
    if (!formatsOf(file).includes(format))
      throw new Refusal('not-found', 'This file asks nothing of the carrier, so it has no 834. Its text says so.');
    await this.audit.record(caller, 'corrective-file.download', `corrective file ${id}`, { format });
    return { name: publicNameOf(file, format), content: this.files.read(storedNameOf(file, format)) };
  }
}

function visible(caller: Caller, condition: Sql): Sql {
  return sql`SELECT * FROM corrective_file WHERE ${allOf(condition, caller.scope({ payroll: [], carrier: [sql`carrier_id`] }))}`;
}
