import { Reference, type Quarter, type ReferenceData } from '@cler/fehb';
import type { Selection } from '@cler/layouts';
import { IntList } from '../columns/int-list';
import { sharedCopy } from '../columns/shared-arrays';
import { readExcerpt, type Excerpt } from './excerpt';
import type { JoinedFile } from './join-result';
import { joinBySsn } from './join';
import { RunResult, type FileInForce } from './run-result';
import { detailsIn, strideOf } from './scan';

export interface RunInput {
  quarter: Quarter;
  reference: ReferenceData;
  /** One submitter's files must come in the order of their submission. No other order matters. */
  files: FileInForce[];
}

/** The lines that are wanted of a file, which is given by its index. */
export interface ExcerptRequest {
  file: number;
  selection: Selection;
}

export interface RunOptions {
  /** Runs `readExcerpt` for each request somewhere else, such as on threads. The largest files come first. */
  readExcerpts?: (requests: ExcerptRequest[]) => Promise<Excerpt[]>;
}

/** About this many paired records show how common each name is. */
const SAMPLE_SIZE = 20_000;

const ascending = (lines: IntList): Int32Array => sharedCopy(lines.view().sort());
const sumOfDetails = (files: FileInForce[]): number => files.reduce((sum, { scan }) => sum + detailsIn(scan), 0);

/** Joins the scans, and says for each file which lines must be read again. */
function planExcerpts(files: FileInForce[]): (JoinedFile & { wanted: Int32Array })[] {
  const plans = files.map(() => ({
    wanted: new IntList(),
    open: new IntList(),
    pairs: new IntList(),
    sampled: new IntList(),
  }));
  // The sample goes by the SSN, so that the order of the files cannot matter.
  const sampleEvery = Math.ceil(sumOfDetails(files.filter(({ side }) => side === 'payroll')) / SAMPLE_SIZE) | 1;
  joinBySsn(files, {
    open: (file, line) => {
      plans[file]!.wanted.push(line);
      plans[file]!.open.push(line);
    },
    pair: (ssn, alike, payrollFile, payrollLine, file, line) => {
      const sampled = ssn % sampleEvery === 0;
      if (alike && !sampled) return;
      const payroll = plans[payrollFile]!;
      payroll.wanted.push(payrollLine);
      if (sampled) payroll.sampled.push(payrollLine);
      if (alike) return;
      for (const number of [payrollLine, file, line]) payroll.pairs.push(number);
      plans[file]!.wanted.push(line);
    },
  });
  return plans.map(({ wanted, open, pairs, sampled }, file) => ({
    side: files[file]!.side,
    submitter: files[file]!.submitter,
    isTyped: files[file]!.isTyped ?? false,
    excerpt: null,
    open: ascending(open),
    pairs: sharedCopy(pairs.view()),
    sampled: ascending(sampled),
    wanted: ascending(wanted),
  }));
}

/**
 * Tiers 2 and 3 over the scans of the files in force. Most records match on their scans alone; the files are read
 * once more for the lines of the others.
 */
export async function reconcile(
  { quarter, reference, files }: RunInput,
  { readExcerpts }: RunOptions = {},
): Promise<RunResult> {
  const plans = planExcerpts(files);
  const requests = plans
    .flatMap(({ wanted: lines }, file) =>
      lines.length > 0 ? { file, selection: { lines, stride: strideOf(files[file]!.scan) } } : [],
    )
    .sort((a, b) => files[b.file]!.scan.length - files[a.file]!.scan.length);
  const readInTurn = async (): Promise<Excerpt[]> => {
    const [lookUps, excerpts] = [new Reference(reference), Array<Excerpt>()];
    for (const { file, selection } of requests)
      excerpts.push(await readExcerpt(files[file]!.source, lookUps, selection));
    return excerpts;
  };
  const excerpts = await (readExcerpts ?? readInTurn)(requests);
  requests.forEach(({ file }, index) => (plans[file]!.excerpt = excerpts[index]!));
  return new RunResult(files, { quarter, reference, files: plans.map(({ wanted, ...joined }) => joined) });
}
