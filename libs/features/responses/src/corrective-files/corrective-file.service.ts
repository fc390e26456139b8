import { AuditService, type Caller } from '@cler/access';
import { CalendarService } from '@cler/directory';
import { Refusal } from '@cler/fehb';
import { allOf, Database, fetchPage, sql, type Page, type Sql } from '@cler/platform';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { formatsOf, publicNameOf, storedNameOf, type FileFormat } from './corrective-file.entity';
import type { correctiveFileFilter, CorrectiveFileView } from './corrective-file.dto';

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
  ): Promise<Page<CorrectiveFileView>> {
    const fits = allOf(sql`quarter = ${quarter}`, carrier && sql`carrier_id = ${carrier}`);
    return fetchPage(this.database, visible(caller, fits), sql`carrier_id, sequence`, wanted);
  }

  async download(
    caller: Caller,
    id: number,
    format: FileFormat,
  ): Promise<{ name: string; content: AsyncIterable<Buffer> }> {
    const file = await this.database.row<CorrectiveFileView>(visible(caller, sql`id = ${id}`));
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
