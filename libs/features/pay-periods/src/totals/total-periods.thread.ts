import { randomUUID } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { CopyRows } from '@cler/binary-copy';
import { FileStore, type FileStoreAccess, type Keyring } from '@cler/encryption';
import type { Day } from '@cler/fehb';
import { enrolleeOf } from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import { Ledger, type Difference, type Payment, type Place } from '@cler/premiums';
import { sealEnrollee } from '../balances/packed-enrollee';
import { PeriodFiles, type StoredPeriod } from './period-files';

export interface TotalingTask {
  store: FileStoreAccess;
  /** The name of the ledger that the first period continues. */
  ledger: string | null;
  /** By date. */
  periods: StoredPeriod[];
}

export interface TotaledPeriod {
  start: Day;
  end: Day;
  ledger: string;
  payments: (Payment & { records: number })[];
  /** COPY input for `DifferenceService.add`, unless there are none. */
  differences: Uint8Array | null;
}

/** Totals an office's periods one after another, and hands over each with the differences that it shows. */
export const work: ThreadWork<TotalingTask, undefined, TotaledPeriod> = async (task, emit) => {
  const store = await FileStore.open(task.store);
  const ledger = task.ledger ? Ledger.fromBytes(await buffer(store.read(task.ledger))) : new Ledger();
  for (const period of task.periods) {
    const files = new PeriodFiles(store, period);
    const premiums = await files.premiums();
    const differences = await rowsOf(ledger.add(premiums), files, store.keyring);
    const name = `ledgers/${randomUUID()}`;
    await store.write(name, [ledger.toBytes()]);
    const { start, end, recordsByCode } = premiums;
    const payments = premiums.payments.map((each) => ({
      ...each,
      records: recordsByCode.get(each.enrollmentCode) ?? 0,
    }));
    await emit({ start, end, ledger: name, payments, differences });
  }
  return undefined;
};

async function rowsOf(differences: Difference[], files: PeriodFiles, keyring: Keyring): Promise<Uint8Array | null> {
  if (differences.length === 0) return null;
  const keyOf = ({ file, line }: Place): number => file * 2 ** 26 + line;
  const byPlace = new Map<number, Difference[]>();
  for (const each of differences) byPlace.set(keyOf(each.place), [...(byPlace.get(keyOf(each.place)) ?? []), each]);
  const rows = new CopyRows(8);
  for await (const { record, ...place } of files.recordsOn(files.linesOf(differences.map((each) => each.place)))) {
    const sealed = sealEnrollee(keyring, record);
    for (const { office, kind, start, end, expected, paid } of byPlace.get(keyOf(place)) ?? []) {
      rows
        .row()
        .bytes(keyring.token(enrolleeOf(record, office) ?? ''))
        .bytes(sealed)
        .text(record.poi);
      rows
        .text(kind === 'missed' ? 'unchecked' : kind)
        .text(start)
        .text(end)
        .bigint(expected)
        .bigint(paid);
    }
  }
  return rows.take();
}
