import { generateKey, Keyring, type Key } from '@cler/encryption';
import { periodScanFromBytes, periodScanToBytes, type PeriodScan } from '@cler/premiums';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Where scans wait, so that memory does not grow with the periods. They hold SSNs, so they are sealed with a key that
 * ends with the process. It is plain data, for the threads.
 */
export interface ScanFolder {
  path: string;
  key: Key;
}

const keyringOf = ({ key }: ScanFolder): Keyring => new Keyring([key], key.id);

export function makeScanFolder(within: string): ScanFolder {
  return { path: mkdtempSync(join(within, '.scans-')), key: generateKey(1) };
}

export function saveScan(folder: ScanFolder, file: number, scan: PeriodScan): void {
  writeFileSync(join(folder.path, String(file)), keyringOf(folder).seal(periodScanToBytes(scan)));
}

export function loadScan(folder: ScanFolder, file: number): PeriodScan {
  return periodScanFromBytes(keyringOf(folder).unseal(readFileSync(join(folder.path, String(file)))));
}

export function removeScanFolder({ path }: ScanFolder): void {
  rmSync(path, { recursive: true, force: true });
}
