import type { EnrollmentRecord } from '@cler/fehb';
import type { Enrollee } from './population';
import { startFiles, writeReference } from './sample-folder';
import { inventProgram, finishFiles, type Sample, type SampleOptions } from './write-sample';

type Changes = Partial<EnrollmentRecord>;

const ONE_NAME = { firstName: 'JOHN', middleName: '', lastName: 'SMITH' };

/** How each changes an enrollee's payroll and carrier record. `stranger` is somebody who is on no file. */
const WORST_INPUTS = {
  'one-ssn': () => [{ ssn: '401220017' }, { ssn: '401220017' }],
  // With the SSNs apart too, the name has to do the work.
  'one-name': (stranger) => [ONE_NAME, { ...ONE_NAME, ssn: stranger.carrierRecord.ssn }],
  'all-in-error': () => [{ enrollmentCode: '#N1' }, { lastName: '' }],
  'nothing-pairs': ({ carrierRecord: { ssn, firstName, middleName, lastName } }) => [
    {},
    { ssn, firstName, middleName, lastName },
  ],
} satisfies Record<string, (stranger: Enrollee) => [Changes, Changes]>;

export type WorstInput = keyof typeof WORST_INPUTS;
export const WORST_INPUT_NAMES = Object.keys(WORST_INPUTS) as WorstInput[];

/** Writes `reference/` and `files/` of a quarter that is as hard as can be in one way. All its files are accepted. */
export function writeWorstInput(dir: string, worst: WorstInput, options: SampleOptions): Sample['files'] {
  const { enrollees } = options;
  const { quarter, directory, careers } = inventProgram({ ...options, enrollees: 2 * enrollees });
  for (const submitter of [...directory.offices, ...directory.carriers]) submitter.threshold = '100%';
  const files = startFiles(dir, directory, quarter);
  writeReference(dir, directory, quarter);
  for (let position = 0; position < enrollees; position++) {
    const { office, carrier, payrollRecord, carrierRecord } = careers.at(position).enrollee;
    const stranger = careers.at(enrollees + position).enrollee;
    const [payrollChanges, carrierChanges]: [Changes, Changes] = WORST_INPUTS[worst](stranger);
    files.get(office.id)!.add({ ...payrollRecord, ...payrollChanges });
    const carrierFile = files.get(carrier.id)!;
    // A file whose every record is rejected is rejected itself.
    const keepsName = carrierChanges.lastName === '' && carrierFile.totals.count === 0;
    carrierFile.add(keepsName ? carrierRecord : { ...carrierRecord, ...carrierChanges });
  }
  return finishFiles(files);
}
