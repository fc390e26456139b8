import type { FamilyCode, Household } from '@cler/eligibility';
import { maskSsnsInField, Refusal } from '@cler/fehb';
import { CsvWriter } from '@cler/matching';
import { appendFileSync, existsSync, statSync, writeFileSync } from 'node:fs';
import { fileSource, PRIVATE } from '../files/disk';

export const FAMILY_FILE = 'family.csv';
const HEADINGS = 'carrier,file,line,first_name,last_name,codes\n';

/** In the order of a carrier's `files` and `tables`. */
export interface FileNames {
  files: string[];
  tables: string[];
}

/** A table of members may well have the name of the results. */
export async function isFamilyResult(path: string): Promise<boolean> {
  if (!existsSync(path) || !statSync(path).isFile()) return false;
  for await (const chunk of fileSource(path)()) return chunk.toString().startsWith(HEADINGS);
  return true;
}

export function requireRoomFor(path: string): void {
  if (existsSync(path))
    throw new Refusal('conflict', `The results would overwrite ${path}. Rename it, or choose another --out.`);
}

/** Writes family.csv, and counts its rows by code. */
export class FamilyFile {
  readonly byCode = new Map<FamilyCode, number>();
  private readonly csv: CsvWriter;

  constructor(path: string) {
    requireRoomFor(path);
    writeFileSync(path, HEADINGS, { mode: PRIVATE });
    this.csv = new CsvWriter((bytes) => appendFileSync(path, bytes));
  }

  add({ carrier, enrollee, codes, members }: Household, names: FileNames): void {
    if (enrollee) this.addRow(carrier, names.files[enrollee.file], enrollee.line, enrollee.record, codes);
    for (const member of members) {
      const { from, sheet } = member;
      const name = 'file' in from ? names.files[from.file] : names.tables[from.table];
      this.addRow(carrier, sheet ? `${name ?? ''}, sheet ${sheet}` : name, member.line, member, member.codes);
    }
  }

  finish(): void {
    this.csv.flush();
  }

  private addRow(
    carrier: string,
    file: string | undefined,
    line: number,
    { firstName, lastName }: { firstName: string; lastName: string },
    codes: FamilyCode[],
  ): void {
    if (codes.length === 0) return;
    this.csv.row([carrier, file, line, maskSsnsInField(firstName), maskSsnsInField(lastName), codes.join(' ')]);
    for (const code of codes) this.byCode.set(code, (this.byCode.get(code) ?? 0) + 1);
  }
}
