import { readFamilyTable, type FamilyTable } from '@cler/eligibility';
import type { Reference } from '@cler/fehb';
import { senderInName } from '@cler/formats';
import { asSubmitted, onDisk, type InputFile } from '../files/disk';
import { printNotices } from '../print';

export type NamedTable = Pick<FamilyTable, 'carriers'> & { name: string };

/** A table whose name holds a carrier's id need not name the carrier in its rows. */
export async function readFamilyTables(files: InputFile[], reference: Reference): Promise<NamedTable[]> {
  const tables: NamedTable[] = [];
  for (const file of files) {
    const known = { from: reference.carrier(senderInName(file.name, reference) ?? '')?.id };
    const { carriers, notices } = await onDisk('read', file.path, () =>
      readFamilyTable(asSubmitted({ ...file, known }), reference),
    );
    printNotices(notices);
    tables.push({ name: file.name, carriers });
  }
  return tables;
}
