import type { INestApplicationContext } from '@nestjs/common';
import { searchNames } from '@cler/record-index';
import { RecordIndexService, RecordService } from '@cler/transmissions';

/** The place of every record that the index lists as in force and that can be read, as often as it is listed. */
export async function storedRecords(app: Pick<INestApplicationContext, 'get'>): Promise<string[]> {
  const everyone = { prefixes: [''], parts: [], parties: null, limit: Infinity };
  const listed = await app.get(RecordIndexService).read('names', null, (index) => searchNames(index, everyone));
  return (await app.get(RecordService).at(listed)).map(({ transmissionId, line }) => `${transmissionId}:${line}`);
}
