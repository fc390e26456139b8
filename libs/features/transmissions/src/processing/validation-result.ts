import { fileCode } from '@cler/fehb';
import type { Original } from '@cler/formats';
import { reasonsToReject, type ReceiptContext, type FileCounts, type Validation } from '@cler/matching';
import type { Transmission } from '../transmission.entity';
import type { FileReport } from './file-report';

export interface ValidationResult {
  detected: string;
  counts: FileCounts;
  total: number;
  interchanges: number;
  report: FileReport;
  /** Of the scan that was kept, if one was. */
  scanVersion?: string;
}

export function validationResultOf(
  file: Pick<Transmission, 'kind' | 'isRoster' | 'side'>,
  validation: Validation,
  receipt: ReceiptContext,
): ValidationResult {
  const { detected, counts, total, problems, original } = validation;
  const all = reasonsToReject(validation, receipt);
  // A roster that cannot be read is told only that, as a file with no readable header is.
  const unreadable = original.kind === 'roster' ? all.filter(({ cause }) => cause === 'header') : [];
  const causes = (unreadable.length > 0 ? unreadable : all).map(({ code, line, message }) => ({ code, line, message }));
  // Runs open a file as the kind that was noted at its receipt, and an upgrade may lie between then and now.
  const noted = file.kind ? [file.kind] : file.isRoster ? ['roster'] : ['standard', 'own-layout'];
  if (causes.length === 0 && !noted.includes(original.kind)) {
    const message = 'CLER took this for another kind of file when it came. Send it again.';
    causes.push({ code: fileCode('header', file.side), line: null, message });
  }
  const report = { causes, problems, ...howItWasRead(original, detected) };
  return { detected, counts, total, interchanges: original.interchanges.length, report };
}

function howItWasRead(original: Original, detected: string): Pick<FileReport, 'roster' | 'original'> {
  const { kind, columns, notices, preview, familyMembers, leftOut } = original;
  if (kind === 'standard') return { roster: null };
  if (kind === 'roster')
    return { roster: { format: detected.replace(/^A roster:? ?/, ''), columns, notices, preview } };
  const counts = { familyMembers, withoutCoverage: leftOut.noCoverage, withoutSubscriber: leftOut.noSubscriber };
  return { roster: null, original: { notices, preview, ...counts } };
}

export function isAccepted({ report }: ValidationResult): boolean {
  return report.causes.length === 0;
}

/** The outcome for a file of which no record could be read. */
export function rejectedUnread(detected: string, causes: FileReport['causes']): ValidationResult {
  return {
    detected,
    counts: { details: 0, inError: 0, rejected: 0, warnings: 0 },
    total: 0,
    interchanges: 0,
    report: { causes, problems: [], roster: null },
  };
}

/** In the words of a transmission. */
export function figuresOf(result: ValidationResult): Figures {
  const { detected, counts, total, report } = result;
  return {
    status: isAccepted(result) ? 'accepted' : 'rejected',
    codes: [...new Set(report.causes.map(({ code }) => code))],
    ...{
      detected,
      records: counts.details,
      inError: counts.inError,
      leftOut: counts.rejected,
      warnings: counts.warnings,
      totalAmount: total,
    },
  };
}

type Figures = { status: 'accepted' | 'rejected' } & Pick<
  Transmission,
  'codes' | 'detected' | 'records' | 'inError' | 'leftOut' | 'warnings' | 'totalAmount'
>;
