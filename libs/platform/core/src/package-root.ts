import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A path inside the installed package, whether this runs from the source or from the build. */
export function inPackage(...names: string[]): string {
  return join(dirname(require.resolve('#package')), ...names);
}

export const RELEASE = (JSON.parse(readFileSync(inPackage('package.json'), 'utf8')) as { version: string }).version;
