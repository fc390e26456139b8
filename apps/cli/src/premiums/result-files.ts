import { maskSsnsInField } from '@cler/fehb';
import type { Balance, PeriodPremiums } from '@cler/premiums';
import { csvLine, Dollars, type CsvRow } from '@cler/tables';
import { appendFileSync } from 'node:fs';
import type { InputFile } from '../files/disk';
import { MultiMap } from '../files/multi-map';
import type { PeriodTasks } from './period-tasks';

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
  tasks: PeriodTasks,
): Promise<void> {
  const byFile = new MultiMap<Balance>();
  for (const balance of balances) byFile.add([String(balance.place.file)], balance);
  const rowsOf = async (file: InputFile, number: number): Promise<CsvRow[]> => {
    const own = byFile.get([String(number)]).sort((a, b) => a.place.line - b.place.line);
    const lines = own.map(({ place }) => place.line);
    const names = lines.length > 0 ? await tasks.namesOn(file, lines) : [];
    return own.map(({ office, expected, paid, periodsMissed, place }, at) => [
      office,
      ...(names[at] ?? []).map(maskSsnsInField),
      ...[expected, paid, expected - paid].map((cents) => new Dollars(cents)),
      ...[periodsMissed, file.name, place.line],
    ]);
  };
  for (const rows of await Promise.all(files.map(rowsOf))) append(path, rows);
}
