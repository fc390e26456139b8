import { isDay, Refusal } from '@cler/fehb';
import { readDebts } from '@cler/premiums';
import { csvLine, Dollars, tableBytes } from '@cler/tables';
import { basename } from 'node:path';
import { print, printNotices } from '../print';

export interface DebtsOptions {
  asOf: string;
}

const COLUMNS = ['debt', 'state', 'balance', 'delinquent_since', 'delinquent_count'];

export async function debts(path: string, { asOf }: DebtsOptions): Promise<void> {
  if (!isDay(asOf)) throw new Refusal('invalid', '--as-of is no date. Write it as 2026-12-01.');
  const file = await readDebts(await tableBytes(path), basename(path), asOf);
  printNotices(file.notices);
  const rows = [...file.debts].map(([debt, { state, balance, delinquentSince, delinquentCount }]) => [
    ...[debt, state, new Dollars(balance)],
    ...[delinquentSince, delinquentCount],
  ]);
  await print([[COLUMNS, ...rows].map(csvLine).join('')]);
}
