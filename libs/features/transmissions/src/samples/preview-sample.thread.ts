import { maskRecord, maskSsnsIn, parseCompactDay, sideOf } from '@cler/fehb';
import { previewOf } from '@cler/formats';
import { reasonsToReject, validateFile } from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import { openSample, type SampleTask } from './sample-task';
import type { PreviewView } from './sample.dto';

/** A page asks again after each change, so a larger sample is not read to its end. */
const MOST_BYTES_READ_WHOLE = 2 << 20;

export const work: ThreadWork<SampleTask, PreviewView> = async (task) => {
  const { file, reference } = await openSample(task);
  const { header, records, faults } = await previewOf(file, reference);
  const start = {
    formatProblems: [],
    heading: header && {
      submitter: maskSsnsIn(header.submitter),
      quarter: header.quarter,
      asOf: parseCompactDay(header.asOfDate),
    },
    records: records.map(maskRecord),
  };
  if (task.file.bytes > MOST_BYTES_READ_WHOLE)
    return { ...start, notices: faults.map((message) => ({ where: '', message })), whole: null };

  const validation = await validateFile(file, reference);
  const { counts, total, problems, original } = validation;
  const { submitterId } = task.file;
  const causes = reasonsToReject(validation, { signedIn: { side: sideOf(submitterId), submitter: submitterId } });
  const whole = { records: counts.details, inError: counts.inError, totalAmount: total, causes, problems };
  return { ...start, notices: original.notices, whole };
};
