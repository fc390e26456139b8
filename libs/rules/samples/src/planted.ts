import { addQuarters, isError, type Quarter } from '@cler/fehb';
import type { CsvRow } from '@cler/tables';
import type { Fault } from './careers';
import { fileNameOf } from './sample-folder';
import type { SampleAction, SampleLine } from './story';

export const PLANTED_COLUMNS = [
  ...['side', 'submitter', 'file', 'line', 'status', 'codes', 'rule', 'cause', 'fault', 'enrollee'],
  ...['true_causes', 'right_reason', 'right_action', 'first_quarter', 'last_quarter'],
].join();

export const ACTION_COLUMNS = [
  ...['payroll_office', 'ssn', 'noa', 'effective_date', 'nte_date', 'remarks', 'poi', 'gaining_office'],
  ...['corrected_noa', 'enrollment_code', 'special_employee_code', 'reject_message'],
].join();

export const isSent = ({ enrollee }: SampleAction): boolean => enrollee.office.sendsActions;

export function plantedRow(sent: SampleLine, line: number, position: number, fault: Fault, quarter: Quarter): CsvRow {
  const { side, submitter, codes, rule } = sent;
  const { story, age, duration, actions: [action] = [] } = fault;
  const { causes = story.causes, answer = story.answer } = sent.truth ?? {};
  const status = sent.rejected ? 'rejected' : codes.some(isError) ? 'discrepant' : 'warning';
  const cause = action && isSent(action) ? fault.causeFromActions : null;
  return [
    ...[side, submitter, fileNameOf(side, submitter), line, status, codes.join(' '), rule, cause, story.name, position],
    ...[causes.join(' '), ...answer, addQuarters(quarter, -age), addQuarters(quarter, duration - age - 1)],
  ];
}

export function actionRow({ enrollee: { office, payrollRecord }, ...action }: SampleAction): CsvRow {
  const { noa, effectiveDate, nteDate, remarks, poi, gainingOffice } = action;
  return [
    ...[office.id, payrollRecord.ssn, noa, effectiveDate, nteDate, remarks, poi, gainingOffice],
    ...[action.correctedNoa, action.enrollmentCode, action.specialEmployeeCode, action.rejectMessage],
  ];
}
