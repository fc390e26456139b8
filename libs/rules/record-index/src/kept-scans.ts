import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { ReferenceData } from '@cler/fehb';
import { scanFromBytes, scanToBytes, type Scan } from '@cler/matching';

interface Store {
  read: (name: string) => AsyncIterable<Buffer>;
  write: (name: string, bytes: Uint8Array[], options: { isDispensable: true }) => Promise<void>;
}

const SCAN_FOLDER = 'scans';
const versions = new WeakMap<ReferenceData, { release: string; version: string }>();

const digestOf = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** Stands for all that a scan depends on besides its file: the release that made it, and what records are edited against. */
export function scanVersionOf(release: string, data: ReferenceData): string {
  const known = versions.get(data);
  if (known?.release === release) return known.version;
  const { offices, carriers, planYears } = data;
  const version = digestOf([
    release,
    offices.map(({ id, payCycle, pois }) => [id, payCycle, pois]),
    carriers.map(({ id, planCodes }) => [id, planCodes]),
    planYears.map(({ year, plans }) => [year, digestOf(plans.map(({ code, rates }) => [code, rates]))]),
  ]);
  versions.set(data, { release, version });
  return version;
}

/** Of a stored file, or of the enrollment file that was made from it. */
export function scanNameOf(storedAs: string): string {
  return `${SCAN_FOLDER}/${basename(storedAs, '.converted')}`;
}

export function isScanName(name: string): boolean {
  return name.startsWith(`${SCAN_FOLDER}/`);
}

/** The scans that spare a run reading every file again. Any of them can be made anew, so backups and archives hold none. */
export class KeptScans {
  constructor(
    private readonly store: Store,
    private readonly version: string,
  ) {}

  keep(storedAs: string, scan: Scan): Promise<void> {
    return this.store.write(scanNameOf(storedAs), [Buffer.from(this.version), scanToBytes(scan)], {
      isDispensable: true,
    });
  }

  /** Null where none can be read, or it is of another version. */
  async find(storedAs: string): Promise<Scan | null> {
    const chunks: Buffer[] = [];
    try {
      for await (const chunk of this.store.read(scanNameOf(storedAs)))
        if (chunks.push(chunk) === 1 && chunk.toString('latin1', 0, this.version.length) !== this.version) return null;
    } catch {
      return null;
    }
    return scanFromBytes(Buffer.concat(chunks).subarray(this.version.length));
  }
}
