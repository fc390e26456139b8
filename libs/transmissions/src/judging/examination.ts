import type { FileCounts } from '@cler/matching';
import type { Transmission } from '../transmission.entity';
import type { FileReport } from './file-report';

export interface Examination {
  detected: string;
  counts: FileCounts;
  total: number;
  report: FileReport;
}

export function isAccepted({ report }: Examination): boolean {
  return report.causes.length === 0;
}

/** The outcome for a file of which no record could be read. */
export function unexamined(detected: string, causes: FileReport['causes']): Examination {
  return {
    detected,
    counts: { details: 0, inError: 0, rejected: 0, warnings: 0 },
    total: 0,
    report: { causes, problems: [], roster: null },
  };
}

/** In the words of a transmission. */
export function figuresOf(examination: Examination): Figures {
  const { detected, counts, total, report } = examination;
  return {
    status: isAccepted(examination) ? 'accepted' : 'rejected',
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
