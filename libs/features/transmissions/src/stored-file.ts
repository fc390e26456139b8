import { firstDayOf } from '@cler/fehb';
import type { Known, SubmittedFile } from '@cler/formats';
import type { FileStore } from '@cler/encryption';
import type { IndexedFile } from '@cler/record-index';
import type { Transmission } from './transmission.entity';

type Named = Pick<Transmission, 'storedAs' | 'isRoster' | 'kind'>;

/** All that it takes to read a transmission's file again as it was read when it came. */
export type StoredFile = Named &
  Pick<Transmission, 'name' | 'submitterId' | 'content' | 'quarter' | 'asOf' | 'processingCode' | 'layout' | 'ediId'>;

/** How a run reads a file, as plain data that can cross to a thread. */
export interface RunReading extends Pick<Transmission, 'storedAs' | 'layout' | 'ediId'> {
  /** Null for a file whose standard header says it all. */
  submitted: Omit<SubmittedFile, 'source'> | null;
}

/** An 834 or a roster is converted once, and the enrollment file is kept beside the original. */
export function isConverted({ isRoster, kind }: Named): boolean {
  return isRoster || kind === 'x12-834';
}

export const convertedNameOf = ({ storedAs }: Named): string => `${storedAs}.converted`;
export const acknowledgmentNameOf = ({ storedAs }: Pick<Named, 'storedAs'>): string => `${storedAs}.999`;
export const publicAcknowledgmentNameOf = (id: number): string => `transmission-${id}.999`;

/** Where the enrollment file of a transmission lies in the file store. */
export function enrollmentFileOf(file: Named): string {
  return isConverted(file) ? convertedNameOf(file) : file.storedAs;
}

/** The names of the files that may have been made from the original. */
export function derivedFilesOf(file: Named): string[] {
  return isConverted(file) ? [convertedNameOf(file), acknowledgmentNameOf(file)] : [];
}

export function knownOf({ submitterId, content, quarter, asOf, processingCode }: StoredFile): Known {
  return {
    from: submitterId ?? undefined,
    quarter,
    asOf: asOf ?? undefined,
    processingCode: processingCode ?? undefined,
    periodEnd: content === 'pay-period' ? (asOf ?? undefined) : undefined,
    refusesTests: true,
  };
}

export function originalOf(file: StoredFile, store: FileStore): SubmittedFile {
  return { source: () => store.read(file.storedAs), name: file.name, known: knownOf(file) };
}

export function runReadingOf(file: StoredFile): RunReading {
  const { kind, name, layout, ediId } = file;
  const isStandard = kind === 'standard' || isConverted(file);
  return {
    storedAs: enrollmentFileOf(file),
    layout: isStandard ? null : layout,
    ediId,
    submitted: kind === 'own-layout' ? { name, known: knownOf(file) } : null,
  };
}

/** Null for a file that names no known submitter and so cannot be accepted. */
export function indexedFileOf({ id, quarter, asOf, side, submitterId }: Transmission): IndexedFile | null {
  return side && submitterId
    ? { transmissionId: id, quarter, asOf: asOf ?? firstDayOf(quarter), side, submitterId }
    : null;
}
