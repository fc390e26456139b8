import { planYearOf, Reference, SIDES, type Quarter, type ReferenceData, type Side } from '@cler/fehb';
import type { QuarterFacts } from '../compare';
import { readExcerpt, type Excerpt } from './excerpt';
import { FATE, joinBySsn } from './join';
import { OpenRecords } from './open-records';
import { Reconciliation } from './reconciliation';
import { SCAN_WIDTH, SSN } from './scan';
import { SideRecords, type FileInForce, type Part } from './side-records';

export interface RunInput {
  quarter: Quarter;
  reference: ReferenceData;
  /** One submitter's files must come in the order of their submission. No other order matters. */
  files: FileInForce[];
}

export interface RunOptions {
  /** Hears what share of the records, from 0 to 1, has been read again. */
  onProgress?: (share: number) => void;
  /** Runs `readExcerpt` somewhere else, such as on threads. It is asked for all files at once. */
  fetchExcerpt?: (file: number, wanted: Int32Array) => Promise<Excerpt>;
}

/** About this many paired records show how common each name is. */
const SAMPLE_SIZE = 20_000;

/** Marks what is to be read again, and adds to `sample`. It goes by the SSN, so the order of files cannot matter. */
function chooseWanted(part: Part, fates: Uint8Array, sample: number[]): void {
  const sampleEvery = part.side === 'payroll' ? Math.ceil(fates.length / SAMPLE_SIZE) : 0;
  const { scan, first, size } = part;
  const wanted = [];
  for (let index = 0; index < size; index++) {
    const fate = fates[first + index];
    const sampled = sampleEvery > 0 && fate !== FATE.open && scan[index * SCAN_WIDTH + SSN]! % sampleEvery === 0;
    if (sampled) sample.push(first + index);
    if (sampled || fate !== FATE.matched) wanted.push(index);
  }
  part.wanted = Int32Array.from(wanted);
}

async function fetchLines(
  parts: Part[],
  reference: ReferenceData,
  { onProgress, fetchExcerpt }: RunOptions,
): Promise<void> {
  const needed = parts.filter(({ wanted }) => wanted.length > 0).sort((a, b) => b.size - a.size);
  const total = needed.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  const keep = (part: Part, { bytes, ends, marks }: Excerpt): void => {
    part.lines = { bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), ends, marks };
    onProgress?.((done += part.size) / total);
  };
  if (fetchExcerpt)
    await Promise.all(needed.map(async (part) => keep(part, await fetchExcerpt(part.file, part.wanted))));
  else for (const part of needed) keep(part, await readExcerpt(part.source, reference, part.wanted));
}

/**
 * Tiers 2 and 3 over the scans of the files in force. Most records match on their scans alone; the files are read
 * once more for the lines of the others.
 */
export async function reconcile(
  { quarter, reference, files }: RunInput,
  options: RunOptions = {},
): Promise<Reconciliation> {
  const submittersOf = (side: Side): Set<string> =>
    new Set(files.filter((file) => file.side === side).map((file) => file.submitter));
  const facts: QuarterFacts = {
    planYear: planYearOf(quarter),
    reference: new Reference(reference),
    submitted: { payroll: submittersOf('payroll'), carrier: submittersOf('carrier') },
  };
  const records = {
    payroll: new SideRecords('payroll', files, facts),
    carrier: new SideRecords('carrier', files, facts),
  };
  const joined = joinBySsn({
    payroll: records.payroll.parts.map(({ scan }) => scan),
    carrier: records.carrier.parts.map(({ scan }) => scan),
  });

  const parts = SIDES.flatMap((side) => records[side].parts);
  const sample: number[] = [];
  for (const part of parts) chooseWanted(part, joined[part.side].fates, sample);
  await fetchLines(parts, reference, options);
  return new Reconciliation(records, joined, new OpenRecords(records, joined, sample, facts), facts);
}
