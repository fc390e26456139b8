import { DirectoryLists, type Directory, type SegmentKind } from '../segments/directory';
import { CODE, FILE, OTHER_PARTY, POI, type Entry } from '../segments/entry';
import { SegmentWriter } from '../segments/index-block';
import type { IndexSource } from './index-source';
import { visitInOrder } from './sorted-entries';

export interface MergeOutput {
  /** It must be done with the bytes when it returns. */
  indexBlock: (number: number, bytes: Uint8Array) => void;
  /** Awaited every so often, and at the end, so that the blocks so far can be stored. */
  flush: () => Promise<void>;
}

const DROPPED = -1;

/** Writes the source's segments as one, without the entries of superseded files. */
export async function mergeSegments(source: IndexSource, kind: SegmentKind, output: MergeOutput): Promise<Directory> {
  const lists = new DirectoryLists();
  const renumberings = source.segments.map(({ directory: { files, parties, codes, pois } }) => ({
    files: files.map((file) => (source.superseded.has(file.transmissionId) ? DROPPED : lists.numberOfFile(file))),
    parties: parties.map((party) => lists.parties.numberOf(party)),
    codes: codes.map((code) => lists.codes.numberOf(code)),
    pois: pois.map((poi) => lists.pois.numberOf(poi)),
  }));
  const keeps = ({ segment, values }: Entry): boolean => {
    const { files, parties, codes, pois } = renumberings[segment]!;
    values[FILE] = files[values[FILE]!]!;
    values[OTHER_PARTY] = parties[values[OTHER_PARTY]!]!;
    values[CODE] = codes[values[CODE]!]!;
    values[POI] = pois[values[POI]!]!;
    return values[FILE] !== DROPPED;
  };

  const writer = new SegmentWriter(kind, lists, output.indexBlock);
  const write = (entry: Entry): boolean => {
    writer.add(entry);
    return true;
  };
  await visitInOrder(source, { prefix: '', keeps }, write, output.flush);
  const directory = writer.finish();
  await output.flush();
  return directory;
}
