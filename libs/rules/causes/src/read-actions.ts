import { formatCount, type Day, type PersonnelAction, type Problem } from '@cler/fehb';
import { BadCell, TableReader, type ColumnReading, type RowOf } from '@cler/tables';
import { Readable } from 'node:stream';
import { actionColumns, UNREADABLE } from './action-columns';
import { warningsFor, type ActionWarning } from './payroll-rules';

export interface ActionsFile {
  actions: PersonnelAction[];
  warnings: ActionWarning[];
  columns: ColumnReading[];
  notices: Problem[];
}

const MOST_ACTIONS_OF_A_PERSON = 1_000;

type Row = RowOf<ReturnType<typeof actionColumns>>;

const DCPDS_HEADING = /\b(ssan|eff dt)\b/i;
const LONGEST_MESSAGE = 500;

/** DCPDS gives the plan's two characters and the enrollment type apart. Its plan for those not enrolled is ZZ. */
function enrollmentCodeIn({
  enrollment_code: code,
  health_benefits_plan: plan,
  health_benefits_status: type,
}: Row): string {
  const joined = type && plan.length < 3 ? (plan || (/[XYZ]/.test(type) ? 'ZZ' : '?')).padStart(2, '0') + type : plan;
  return code || (/^[A-Z\d]{3}$/.test(joined) ? joined : '');
}

function rejectMessageIn(row: Row): string {
  const messages = [
    row.reject_message,
    row.reject_message_2,
    row.reject_message_3,
    row.reject_message_4,
    row.reject_message_5,
  ];
  return messages.filter(Boolean).join('; ').slice(0, LONGEST_MESSAGE);
}

function actionIn(row: Row, effectiveDate: Day): PersonnelAction {
  const [enrollmentCode, rejectMessage] = [enrollmentCodeIn(row), rejectMessageIn(row)];
  return {
    row: row.row,
    payrollOffice: row.payroll_office,
    ssn: row.ssn,
    noa: row.noa || UNREADABLE,
    effectiveDate,
    correctedNoa: row.corrected_noa,
    correctedDate: row.corrected_date,
    nteDate: row.nte_date,
    remarks: row.remarks instanceof BadCell ? [] : row.remarks,
    retirementCode: row.retirement_code,
    agency: row.agency.length === 2 ? row.agency + row.agency_subelement : row.agency,
    poi: row.poi,
    gainingOffice: row.gaining_office,
    ...(enrollmentCode && { enrollmentCode }),
    ...(row.authority && { authority: row.authority }),
    ...(row.special_employee_code && { specialEmployeeCode: row.special_employee_code }),
    ...(rejectMessage && { rejectMessage }),
  };
}

/** Reads personnel actions from CSV or xlsx. With `office`, the sender, a row of any other office is refused. */
export async function readPersonnelActions(
  bytes: Buffer,
  fileName: string,
  { office }: { office?: string } = {},
): Promise<ActionsFile> {
  const actions: PersonnelAction[] = [];
  const counts = new Map<string, number>();
  let isFromDcpds: boolean | undefined;
  const table = actionColumns(
    (): boolean => (isFromDcpds ??= reader.report.columns.some(({ heading }) => DCPDS_HEADING.test(heading))),
  );
  const reader = new TableReader(() => Readable.from(bytes), fileName, table);
  const batches = reader.visit((row, refuse) => {
    if (office !== undefined && row.payroll_office !== office) {
      refuse('payroll_office', `Office ${office} can send only its own actions. Correct or remove the row.`);
      return;
    }
    const blank = (['payroll_office', 'ssn'] as const).find((column) => row[column] === '');
    if (blank || !row.effective_date) {
      refuse(blank ?? 'effective_date', 'It holds no value. Fill it in.');
      return;
    }
    const count = (counts.get(row.ssn) ?? 0) + 1;
    counts.set(row.ssn, count);
    if (count === MOST_ACTIONS_OF_A_PERSON + 1) {
      refuse(
        'ssn',
        `Over ${formatCount(MOST_ACTIONS_OF_A_PERSON)} rows have this SSN. Check that the column holds each person's own.`,
      );
    }
    if (row.remarks instanceof BadCell && !rejectMessageIn(row)) refuse('remarks', row.remarks.message);
    actions.push(actionIn(row, row.effective_date));
  });
  while (!(await batches.next()).done);
  const { columns, notices } = reader.report;
  return { actions, warnings: warningsFor(actions), columns, notices };
}
