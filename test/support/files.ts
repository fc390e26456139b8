// A small world for tests that need to say exactly who sent what.
import { Caller } from '@cler/access';
import { ReferenceImportService } from '@cler/directory';
import { BLANK_RECORD, firstDayOf, sideOf, type EnrollmentRecord } from '@cler/fehb';
import { writeEnrollmentFile } from '@cler/layouts';
import { readReferenceFolder } from '@cler/reference';
import { parse } from 'csv-parse/sync';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client } from './client';
import { eventually } from './eventually';
import type { System } from './system';

export const [NORTH, SOUTH, WEST] = ['01000001', '02000002', '03000003'];
export const [ALDER, BIRCH] = ['ALDER01', 'BIRCH01'];

/** Biweekly totals, in cents. */
export const PREMIUMS = { A11: 40_000, A12: 90_050, B71: 35_025 };

const RATES = `Plan Code,Enrollment Code,Rate Type,Enrollment Type,Biweekly/Monthly,Employee Pays,Government Pays,Plan Code Name
A1,1,NP Active,Self,Biweekly,150.00,250.00,Alder plan
A1,2,NP Active,Self & Family,Biweekly,650.50,250.00,Alder plan
B7,1,NP Active,Self,Biweekly,100.25,250.00,Birch plan
`;

const REFERENCE = {
  'offices.csv': `id,name,pay_cycle,email,threshold,pois
${NORTH},North Office,biweekly,north@example.org,100%,1001
${SOUTH},South Office,biweekly,south@example.org,100%,
${WEST},West Office,biweekly,west@example.org,,
`,
  'carriers.csv': `id,name,email,threshold,plan_codes
${ALDER},Alder Health,alder@example.org,100%,A1
${BIRCH},Birch Health,birch@example.org,100%,B7
`,
  'staff.csv': 'role,email\nopm,opm@example.org\nadmin,admin@example.org\n',
  '2026-rates.csv': RATES,
  '2027-rates.csv': RATES,
};

export async function writeReference(dir: string): Promise<string> {
  await mkdir(dir, { recursive: true });
  for (const [name, text] of Object.entries(REFERENCE)) await writeFile(join(dir, name), text);
  return dir;
}

/** Imports a reference folder, or else the small world's. */
export async function importReference(system: System, dir?: string) {
  const folder = await readReferenceFolder(dir ?? (await writeReference(join(system.folder, 'reference'))), {
    partial: true,
  });
  await system.get(ReferenceImportService).load(Caller.COMMAND_LINE, folder);
}

/** Enrollee number `n`, clean on either side. No two have similar SSNs or names. */
export function enrollee(n: number, changes: Partial<EnrollmentRecord> = {}): EnrollmentRecord {
  const letters = (seed: number) =>
    Array.from({ length: 7 }, (_, i) =>
      String.fromCharCode(65 + ((((seed * 2654435761) % 4294967291) / 26 ** i) % 26)),
    ).join('');
  const enrollmentCode = changes.enrollmentCode ?? 'A11';
  return {
    ...BLANK_RECORD,
    payrollOffice: NORTH,
    ssn: `${101 + ((n * 37) % 499)}${10 + ((n * 7) % 89)}${1000 + ((n * 1237) % 8999)}`,
    firstName: letters(n + 500_000),
    lastName: letters(n),
    enrollmentCode,
    amount: PREMIUMS[enrollmentCode] ?? 0,
    agency: 'AG90',
    poi: '1001',
    ...changes,
  };
}

export function fileOf(
  submitter: string,
  records: EnrollmentRecord[],
  { quarter = '2026Q4', processingCode = 'I' } = {},
): Buffer {
  const heading = { side: sideOf(submitter), submitter, quarter, asOfDate: firstDayOf(quarter), processingCode };
  return Buffer.from([...writeEnrollmentFile(heading as any, records)].join(''));
}

/** The transmission, once it has a final status. */
export function processed(client: Client, id: number) {
  return eventually(async () => {
    const transmission = await client.ok('GET', `/transmissions/${id}`);
    expect(['received', 'processing']).not.toContain(transmission.status);
    return transmission;
  });
}

export async function send(client: Client, bytes: Buffer | string, query = 'name=sent.txt') {
  return processed(client, (await client.ok('POST', `/transmissions?${query}`, bytes)).id);
}

export async function reconcile(staff: Client, quarter = '2026Q4') {
  const { id } = await staff.ok('POST', `/quarters/${quarter}/reconciliations`);
  return eventually(async () => {
    const run = await staff.ok('GET', `/reconciliations/${id}`);
    expect(run).toMatchObject({ status: 'completed', error: null });
    return run;
  });
}

/** Sends each submitter's records, as an administrator and as replacements, and then reconciles. */
export async function runQuarter(admin: Client, files: Record<string, EnrollmentRecord[]>, quarter = '2026Q4') {
  for (const [submitter, records] of Object.entries(files)) {
    const transmission = await send(
      admin,
      fileOf(submitter, records, { quarter, processingCode: 'R' }),
      `name=${submitter}.txt`,
    );
    expect(transmission).toMatchObject({ status: 'accepted', causes: [] });
  }
  return reconcile(admin, quarter);
}

export function rowsOf(csv: string | Buffer): Record<string, string>[] {
  return parse(csv, { columns: true, bom: true });
}

export async function findings(client: Client, quarter = '2026Q4') {
  return rowsOf(await client.ok('GET', `/quarters/${quarter}/findings.csv`));
}

/** The discrepancies of one enrollee that the client may see. */
export async function discrepanciesOf(client: Client, { lastName }: EnrollmentRecord, quarter = '2026Q4') {
  const { items } = await client.ok('GET', `/discrepancies?quarter=${quarter}&pageSize=500&sort=id`);
  return items.filter(({ name }) => name.startsWith(lastName));
}
