import { maskSsnsInField } from '@cler/fehb';
import type { Balance, PeriodPremiums } from '@cler/premiums';
import { csvLine, Dollars, type CsvRow } from '@cler/tables';
import { appendFileSync } from 'node:fs';
import type { InputFile } from '../files/disk';
import { MultiMap } from '../files/multi-map';
import type { TaskPool } from '../files/task-pool';

export const PAYMENT_HEADINGS = 'period_end,office,carrier,enrollment_code,enrollees,amount,carrier_share\n';
export const BALANCE_HEADINGS = 'office,last_name,first_name,expected,paid,balance,periods_missed,file,line\n';

const append = (path: string, rows: CsvRow[]): void => appendFileSync(path, rows.map(csvLine).join(''));

export function appendPayments(path: string, { end, office, payments }: PeriodPremiums): void {
  const rows = payments.map(({ carrier, enrollmentCode, enrollees, amount, carrierShare }) => [
    ...[end, office, carrier, enrollmentCode, enrollees],
    ...[new Dollars(amount), carrierShare === null ? null : new Dollars(carrierShare)],
  ]);
  append(path, rows);
}

/** A scan holds no names, so each is read from the enrollee's latest record. */
export async function appendBalances(
  path: string,
  balances: Balance[],
  files: InputFile[],
  pool: TaskPool,
): Promise<void> {
  const byFile = new MultiMap<Balance>();
  for (const balance of balances) byFile.add([String(balance.place.file)], balance);
  const wanted = files.flatMap((file, number) => {
    const own = byFile.get([String(number)]).sort((a, b) => a.place.line - b.place.line);
    return own.length > 0 ? { file, own } : [];
  });
  const names = await pool.runAll(
    'namesOn',
    wanted.map(({ file, own }) => [file, own.map(({ place }) => place.line)]),
  );
  for (const [index, { file, own }] of wanted.entries()) {
    const rows = own.map(({ office, expected, paid, periodsMissed, place }, at) => [
      office,
      ...(names[index]?.[at] ?? []).map(maskSsnsInField),
      ...[expected, paid, expected - paid].map((cents) => new Dollars(cents)),
      ...[periodsMissed, file.name, place.line],
    ]);
    append(path, rows);
  }
}
