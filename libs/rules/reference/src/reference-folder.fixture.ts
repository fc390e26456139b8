import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { readReferenceFolder } from '.';

export const RATES = [
  'Plan Code,Enrollment Code,Rate Type,Plan Code Option Type,Enrollment Type,Biweekly/Monthly,Employee Pays,Government Pays,Plan Code Name',
  'A1,1,NP Active,High Option ,Self,Biweekly,150.10000000000002,250.00,High',
  'A1,1,Former Spouse Enrollee,High Option,Self,Every Four weeks,800.20,,High',
  '1E,1,NP Active,Basic,Self,Monthly,1,2,Basic',
  '1E,2,NP Active,Basic,Self & Family,Monthly,1,2,Basic',
  '04,5,NP Active,Basic,Self,Monthly,1,2,Basic',
].join('\n');

const FILES = {
  'offices.csv':
    'id,name,pay_cycle,email,threshold,pois\n01000001,North,biweekly,a@example.org b@example.org,2.5%,0012 2E02\n02000002,South,monthly,,,',
  'carriers.csv': 'id,name,email,threshold,plan_codes\nALDER01,Alder,c@example.org,200,A1 1E 04',
  '2026-rates.csv': RATES,
};

/** Reads a small valid folder, with files replaced, added, or removed (null). */
export async function readFolder(changes: Record<string, string | Buffer | null> = {}, options = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'cler-reference-'));
  for (const [name, content] of Object.entries({ ...FILES, ...changes })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    if (content !== null) writeFileSync(join(folder, name), content);
  }
  return readReferenceFolder(folder, options).finally(() => rmSync(folder, { recursive: true }));
}
