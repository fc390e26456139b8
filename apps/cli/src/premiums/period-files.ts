import { maskSsnsIn, Refusal, type Day, type Reference } from '@cler/fehb';
import { identify, senderInName } from '@cler/formats';
import { payPeriodOf } from '@cler/layouts';
import { PeriodPremiums, type StoredPeriod } from '@cler/premiums';
import { asSubmitted, onDisk, type InputFile } from '../files/disk';
import { MultiMap } from '../files/multi-map';
import type { Transmission } from '../files/transmissions';
import type { PeriodFile } from './period-tasks';
import { loadScan, type ScanFolder } from './scan-folder';

/** Leaves out what is plainly a quarter's file. One that cannot be read stays, to be rejected with its reason. */
export async function periodFilesAmong(
  inputs: InputFile[],
  reference: Reference,
  periodEnd: Day | undefined,
): Promise<PeriodFile[]> {
  const files: PeriodFile[] = [];
  for (const input of inputs) {
    const file = { ...input, known: { from: senderInName(input.name, reference), periodEnd } };
    const identity = await onDisk('read', file.path, () => identify(asSubmitted(file), reference));
    if (identity.isPayPeriod || identity.quarter === null)
      files.push({ ...file, number: files.length, office: identity.submitter ?? '' });
    else console.error(`${maskSsnsIn(file.name)} is left out: it is a quarter's file.`);
  }
  if (files.length > 0) return files;
  throw new Refusal(
    'invalid',
    'None of these is a pay-period file. Its header has P in position 47, and a roster or an 834 needs --period-end.',
  );
}

/** Takes a transmission for each file that `periodFilesAmong` gave, in that order. */
export function periodsOf(transmissions: Transmission[], folder: ScanFolder, reference: Reference): StoredPeriod[] {
  const filesOf = new MultiMap<number>();
  const periods = new Map<string, StoredPeriod>();
  for (const [number, { status, sameAs, validation }] of transmissions.entries()) {
    const { header } = validation;
    const days = header && payPeriodOf(header, reference);
    if (!days || status !== 'accepted' || sameAs) continue;
    const period = { office: header.submitter, ...days };
    const key = `${period.office} ${period.end}`;
    const load = (): PeriodPremiums => {
      const scans = filesOf.get([key]).map((file) => ({ file, scan: loadScan(folder, file) }));
      return new PeriodPremiums(period, scans, reference);
    };
    filesOf.add([key], number);
    periods.set(key, { ...period, load });
  }
  return [...periods.values()];
}
