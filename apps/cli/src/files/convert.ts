import { compactDay, countOf, isQuarter, quarterOf, Reference, Refusal, sideOf, type RejectionKind } from '@cler/fehb';
import { EnrollmentFileWriter, identify, type Identity, type Known } from '@cler/formats';
import { validateFile } from '@cler/matching';
import { once } from 'node:events';
import { EXIT } from '../exit-codes';
import { describeOriginal } from './describe-original';
import { onDisk, submittedFile } from './disk';
import { knownFrom, type KnownFlags } from './known-flags';
import { loadReference } from './reference';

export interface ConvertOptions extends KnownFlags {
  reference: string;
}

/** What shows that a file cannot be read, or is not whole. Its records are not validated here. */
const REFUSED_FOR: RejectionKind[] = ['header', 'balance', 'footer', 'footerMismatch', 'notFullFile'];
const HELD_BYTES = 32 * 2 ** 20;

/** Standard output. It holds the start back, so that a file of ordinary size prints nothing if it is refused. */
class Output {
  private pending: Buffer[] = [];
  private bytes = 0;

  constructor() {
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      // A reader such as `head` may close the pipe once it has seen enough.
      if (error.code !== 'EPIPE') throw error;
      process.exit();
    });
  }

  async write(bytes: Buffer): Promise<void> {
    this.pending.push(bytes);
    if ((this.bytes += bytes.length) > HELD_BYTES) await this.flush();
  }

  async flush(): Promise<void> {
    for (const bytes of this.pending.splice(0)) if (!process.stdout.write(bytes)) await once(process.stdout, 'drain');
  }
}

/** Null where the file is of no use whatever the flags say. */
function writerFor(identity: Identity, known: Known, reference: Reference): EnrollmentFileWriter | null {
  if (identity.side === null && identity.kind !== 'roster') return null;
  const submitter = known.from ?? identity.submitter ?? '';
  const side = sideOf(submitter);
  const isPayPeriod = known.periodEnd !== undefined || identity.isPayPeriod;
  const asOf = known.periodEnd ?? known.asOf ?? identity.asOf;
  const quarter = isPayPeriod && asOf ? quarterOf(asOf) : (known.quarter ?? identity.quarter ?? '');
  if (!reference.submitter(side, submitter))
    throw new Refusal(
      'invalid',
      'The file names no payroll office or carrier of the reference data. Name its sender with --from.',
    );
  if (side !== identity.side)
    throw new Refusal(
      'invalid',
      `This is a ${identity.side ?? ''} file, but ${submitter} is of the other side. Check --from.`,
    );
  if (isPayPeriod && side === 'carrier')
    throw new Refusal('invalid', 'Only a payroll office sends a file for a pay period. Leave --period-end out.');
  if (isPayPeriod && !asOf)
    throw new Refusal('invalid', "The file's as-of date is no date. Name the period's last day with --period-end.");
  if (!isQuarter(quarter)) throw new Refusal('invalid', 'The file names no quarter. Name one with --quarter.');
  const processingCode = known.processingCode ?? identity.processingCode ?? 'I';
  return new EnrollmentFileWriter({
    side,
    submitter,
    quarter,
    asOfDate: compactDay(asOf ?? ''),
    processingCode,
    isPayPeriod,
  });
}

export async function convert(path: string, options: ConvertOptions): Promise<void> {
  const reference = new Reference(await loadReference(options.reference));
  const known = { ...knownFrom(options, reference), overrides: true };
  const file = await submittedFile(path, known);
  const writer = writerFor(await onDisk('read', path, () => identify(file, reference)), known, reference);

  const output = new Output();
  if (writer) await output.write(writer.header());
  const { causes, counts, side, detected, original } = await onDisk('read', path, () =>
    validateFile(file, reference, { onBatch: (batch) => (writer ? output.write(writer.details(batch)) : undefined) }),
  );
  const refusals = causes.filter(({ cause }) => REFUSED_FOR.includes(cause));
  if (!writer || refusals.length > 0) {
    for (const { code, message } of refusals) console.error(`${code}  ${message}`);
    process.exitCode = EXIT.foundWanting;
    return;
  }
  // Groups of several senders are no reason to refuse an 834, but they are all printed as one sender's.
  for (const { cause, message } of causes)
    if (cause === 'submitter' && original.kind === 'x12-834') console.error(message);
  const format = detected.replace(/^A roster: /, '');
  console.error(
    [`Read ${countOf(counts.details, `${side ?? ''} record`)} from ${format}.`, ...describeOriginal(original)].join(
      '\n',
    ),
  );
  await output.write(writer.footer());
  await output.flush();
}
