import { formatCount, type PersonnelAction, type Problem } from '@cler/fehb';
import {
  codeCell,
  dayCell,
  idCell,
  listCell,
  saysNothing,
  visitTable,
  ssnCell,
  type CellReader,
  type ColumnReading,
  type Columns,
} from '@cler/tables';
import { warningsFor, type ActionWarning } from './payroll-rules';

export interface ActionsFile {
  actions: PersonnelAction[];
  warnings: ActionWarning[];
  columns: ColumnReading[];
  notices: Problem[];
}

const MOST_ACTIONS_OF_A_PERSON = 1_000;

/** What stands for a code that is too long to be one, and so might be a name or an SSN from another column. */
const UNREADABLE = '?';

/** It refuses nothing: one odd code must not keep out a whole table. */
const noaCell: CellReader<string> = (text, notice) => {
  const code = text.toUpperCase().replace(/^[A-Z][- ]?(?=\d{3}$)/, '');
  if (saysNothing(code)) return '';
  if (/^\d{1,3}(\.0+)?$/.test(code)) return idCell(3)(code, notice);
  return /^[A-Z\d]{1,4}$/.test(code) ? code : UNREADABLE;
};

const remarksCell: CellReader<string[]> = (text, notice) => {
  // A spreadsheet takes 389,564 for one number, and may save it without the comma.
  const separated = /^(\d{3})+$/.test(text) ? text.replace(/\d{3}/g, '$& ') : text.replaceAll('/', ' ');
  return listCell(idCell(3))(separated, notice);
};

const ACTION_COLUMNS = {
  payroll_office: {
    read: idCell(8),
    needs: 'value',
    spellings: ['payroll office id'],
    looseSpellings: ['office', 'office id'],
  },
  ssn: { read: ssnCell, needs: 'value', spellings: ['social security', 'employee ssn', 'enrollee ssn'] },
  noa: {
    read: noaCell,
    needs: 'heading',
    spellings: ['nature of action', 'nature of action code', 'noa code', 'noac', 'first noa'],
    looseSpellings: ['action', 'action code'],
  },
  effective_date: {
    read: dayCell,
    needs: 'value',
    spellings: ['eff date', 'date effective'],
    looseSpellings: ['effective', 'date', 'action date'],
  },
  corrected_noa: {
    read: noaCell,
    spellings: ['corrected nature of action', 'corrected noa code', 'second noa', 'original noa'],
  },
  corrected_date: {
    read: dayCell,
    spellings: ['corrected effective date', 'original date', 'original effective date'],
  },
  nte_date: { read: dayCell, spellings: ['nte', 'not to exceed', 'not to exceed date'] },
  remarks: { read: remarksCell, spellings: ['remark', 'remark code', 'remark codes', 'remarks code', 'remarks codes'] },
  retirement_code: {
    read: codeCell,
    spellings: ['retirement plan', 'retirement plan code', 'retirement coverage code'],
  },
  agency: { read: idCell(4), spellings: ['agency code'] },
  poi: { read: idCell(4), spellings: ['personnel office', 'personnel office id', 'personnel office identifier'] },
  gaining_office: { read: idCell(8), spellings: ['gaining payroll office', 'gaining office id', 'new payroll office'] },
} satisfies Columns;

/** Reads personnel actions from CSV or xlsx. With `office`, the sender, a row of any other office is refused. */
export async function readPersonnelActions(
  bytes: Buffer,
  fileName: string,
  { office }: { office?: string } = {},
): Promise<ActionsFile> {
  const actions: PersonnelAction[] = [];
  const counts = new Map<string, number>();
  const { columns, notices } = await visitTable(bytes, fileName, ACTION_COLUMNS, (row, refuse) => {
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
    actions.push({
      row: row.row,
      payrollOffice: row.payroll_office,
      ssn: row.ssn,
      noa: row.noa || UNREADABLE,
      effectiveDate: row.effective_date,
      correctedNoa: row.corrected_noa,
      correctedDate: row.corrected_date,
      nteDate: row.nte_date,
      remarks: row.remarks,
      retirementCode: row.retirement_code,
      agency: row.agency,
      poi: row.poi,
      gainingOffice: row.gaining_office,
    });
  });
  return { actions, warnings: warningsFor(actions), columns, notices };
}
