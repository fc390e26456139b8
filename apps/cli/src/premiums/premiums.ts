import { countOf, formatMoney, Reference } from '@cler/fehb';
import { balancesOf, type Balance } from '@cler/premiums';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { EXIT } from '../exit-codes';
import { printNoticesOf } from '../files/describe-original';
import { listFiles, onDisk } from '../files/disk';
import { knownFrom } from '../files/known-flags';
import { loadReference } from '../files/reference';
import { describeFiles } from '../files/summary';
import { startThreads, TaskPool } from '../files/task-pool';
import { takeInOrder, writeTransmissions } from '../files/transmissions';
import { periodFilesAmong, periodsOf } from './period-files';
import { appendBalances, appendPayments, BALANCE_HEADINGS, PAYMENT_HEADINGS } from './result-files';
import { makeScanFolder, removeScanFolder } from './scan-folder';

export interface PremiumsOptions {
  reference: string;
  out: string;
  periodEnd?: string;
}

function describeBalances(balances: Balance[]): string {
  const those = (sign: number, word: string): string => {
    const sizes = balances.map(({ expected, paid }) => sign * (expected - paid)).filter((size) => size > 0);
    const sum = sizes.reduce((all, size) => all + size, 0);
    return `${countOf(sizes.length, 'enrollee is', 'enrollees are')} ${word}, by ${formatMoney(sum)} in all.`;
  };
  return balances.length > 0 ? `${those(1, 'short')} ${those(-1, 'over')}` : 'Nobody is short or over.';
}

export async function premiums(paths: string[], { out, ...options }: PremiumsOptions): Promise<void> {
  const paymentsPath = join(out, 'payments.csv');
  const balancesPath = join(out, 'balances.csv');
  const transmissionsPath = join(out, 'transmissions.csv');
  // The results of an earlier run may lie among the files.
  const results = [paymentsPath, balancesPath, transmissionsPath].map((path) => resolve(path));
  const listed = (await listFiles(paths)).filter(({ path }) => !results.includes(path));
  const data = await loadReference(options.reference);
  const reference = new Reference(data);
  const files = await periodFilesAmong(listed, reference, knownFrom(options, reference).periodEnd);
  const folder = await onDisk('write', out, () => {
    mkdirSync(out, { recursive: true });
    writeFileSync(paymentsPath, PAYMENT_HEADINGS);
    writeFileSync(balancesPath, BALANCE_HEADINGS);
    writeFileSync(transmissionsPath, '');
    return makeScanFolder(out);
  });

  const pool = new TaskPool(startThreads(files), data);
  try {
    const scanned = await onDisk('write', out, () => pool.scanAll(files, 'scanPeriod', (file) => [file, folder]));
    const validated = scanned.map(([file, validation]) => ({ ...file, validation }));
    const transmissions = await takeInOrder(validated, {});
    printNoticesOf(transmissions.filter(({ status, sameAs }) => status === 'accepted' && !sameAs));
    const periods = periodsOf(transmissions, folder, reference);
    const balances = await onDisk('write', out, async () => {
      writeTransmissions(transmissionsPath, transmissions);
      const found = balancesOf(periods, (period) => appendPayments(paymentsPath, period));
      await appendBalances(balancesPath, found, files, pool);
      return found;
    });

    const offices = countOf(new Set(periods.map(({ office }) => office)).size, 'payroll office');
    const sections = [
      describeFiles(`${countOf(periods.length, 'pay period')} of ${offices}`, transmissions).join('\n'),
      describeBalances(balances),
      `Wrote ${paymentsPath}, ${balancesPath} and ${transmissionsPath}.`,
    ];
    console.log(sections.join('\n\n'));
    if (transmissions.some(({ status }) => status === 'rejected')) process.exitCode = EXIT.foundWanting;
  } finally {
    await pool.close();
    removeScanFolder(folder);
  }
}
