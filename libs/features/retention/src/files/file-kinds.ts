import { dirname } from 'node:path';
import { isUnfinished } from '@cler/encryption';

const UUID = String.raw`[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}`;

/** The folders of the file store, and the names that CLER gives the files in each. */
const NAMES = new Map([
  ['transmissions', new RegExp(`^${UUID}(\\.converted|\\.999)?$`)],
  ['scans', new RegExp(`^${UUID}$`)],
  ['ledgers', new RegExp(`^${UUID}$`)],
  ['samples', new RegExp(`^${UUID}$`)],
  ['attachments', new RegExp(`^${UUID}$`)],
  ['corrective-files', /^\d+\.(txt|x12)$/],
  ['reports', /^\d+$/],
  ['archives', new RegExp(`^\\d{4}Q\\d-${UUID}$`)],
  ['runs', /^\d+-(reference|scan-\d+)$/],
]);

export function isOwnName(name: string): boolean {
  const folder = dirname(name);
  return NAMES.get(folder)?.test(name.slice(folder.length + 1)) ?? false;
}

export function isOwnUnfinished(name: string): boolean {
  return NAMES.has(dirname(name)) && isUnfinished(name);
}

/** The run that keeps this file while it lasts. Null for any other file. */
export function runOf(name: string): number | null {
  const id = /^runs\/(\d+)-/.exec(name)?.[1];
  return id ? Number(id) : null;
}
