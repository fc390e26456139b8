import type { EnrollmentRecord } from '@cler/fehb';
import type { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { discrepanciesOf } from '@test/files';

const COLUMNS = ['corrected_noa', 'corrected_date', 'remarks', 'poi', 'gaining_office'];

export type Row = [who: EnrollmentRecord, noa: string, effectiveDate: string, more?: Record<string, string>];

export function actionsCsv(office: string, rows: Row[]): string {
  const lines = rows.map(([{ ssn }, noa, day, more]) => [
    office,
    ssn,
    noa,
    day,
    ...COLUMNS.map((name) => more?.[name]),
  ]);
  return [['payroll_office', 'ssn', 'noa', 'effective_date', ...COLUMNS], ...lines].join('\n');
}

export function upload(client: Client, office: string, ...rows: Row[]) {
  return client.ok('POST', '/action-uploads?name=actions.csv', actionsCsv(office, rows));
}

export function diagnosed(client: Client, quarter = '2026Q4') {
  return eventually(async () => expect((await client.ok('GET', `/quarters/${quarter}/diagnosis`)).upToDate).toBe(true));
}

/** The enrollee's first discrepancy as the worklist has it, with its diagnosis, once the quarter's is up to date. */
export async function caseOf(client: Client, who: EnrollmentRecord, quarter = '2026Q4') {
  await diagnosed(client, quarter);
  const [summary] = await discrepanciesOf(client, who, quarter);
  return { ...summary, ...(await client.ok('GET', `/discrepancies/${summary.id}/diagnosis`)) };
}
