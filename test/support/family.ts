import type { EnrollmentRecord } from '@cler/fehb';
import { FamilyCheckService } from '@cler/family-reviews';
import { sql } from '@cler/platform';
import { eventually } from './eventually';
import type { System } from './system';

export interface Relative {
  of: EnrollmentRecord;
  name: string;
  relationship?: string;
  born?: string;
  ssn?: string;
  disabled?: boolean;
}

/** Each has their enrollee's last name, and is a child of ten unless it says otherwise. */
export function familyTableOf(relatives: Relative[]): string {
  const rows = relatives.map(({ of, name, relationship = 'child', born = '2016-05-05', ssn = '', disabled }) =>
    [of.ssn, relationship, name, of.lastName, ssn, born, disabled ? 'yes' : 'no'].join(),
  );
  return ['enrollee_ssn,relationship,first_name,last_name,ssn,birth_date,disabled', ...rows, ''].join('\n');
}

/** Does not wait for the worker's next look. */
export function familiesChecked(system: System, runId: number) {
  return eventually(async () => {
    await system.get(FamilyCheckService).check(runId);
    expect(await system.database.column(sql`SELECT checked_at FROM family_check WHERE run_id = ${runId}`)).toEqual([
      expect.any(String),
    ]);
  });
}
