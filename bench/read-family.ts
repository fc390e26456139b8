// Prints the seconds that it takes to read a sample's tables of family members, as the command does.
import { join } from 'node:path';
import { Reference } from '@cler/fehb';
import { readReferenceFolder } from '@cler/reference';
import { readFamilyTables } from '../apps/cli/src/family/family-tables';
import { listFiles } from '../apps/cli/src/files/disk';

async function main(dir: string): Promise<void> {
  const { data } = await readReferenceFolder(join(dir, 'reference'));
  const files = await listFiles([join(dir, 'family')]);
  const started = performance.now();
  await readFamilyTables(files, new Reference(data));
  console.log((performance.now() - started) / 1000);
}

void main(process.argv[2] ?? '');
