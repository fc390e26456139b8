import type { Reference } from '@cler/fehb';
import type { Source } from '@cler/matching';
import type { MemberSource } from '../household';
import type { MemberBlock } from '../stored/member-list';
import { MemberRow } from '../stored/member-row';

/** It is called twice, for one carrier at a time, and must give the same blocks in the same order. */
export type LoadBlocks = () => Promise<MemberBlock[]>;

export interface CarrierFile {
  source: Source;
  /** Where the carrier's format was another when the file came. */
  reference?: Reference;
  members?: LoadBlocks;
}

export interface CarrierFiles {
  carrier: string;
  /** The enrollment files in force, in the order of their submission. An 834 brings its own members. */
  files: CarrierFile[];
  tables: LoadBlocks[];
}

export interface LoadedBlock {
  row: MemberRow;
  from: MemberSource;
}

export async function loadBlocks({ files, tables }: CarrierFiles): Promise<LoadedBlock[]> {
  const sources = [
    ...files.map(({ members }, file) => ({ load: members, from: { file } })),
    ...tables.map((load, table) => ({ load, from: { table } })),
  ];
  const loaded: LoadedBlock[] = [];
  for (const { load, from } of sources)
    for (const { bytes } of (await load?.()) ?? []) loaded.push({ row: new MemberRow(bytes), from });
  return loaded;
}
