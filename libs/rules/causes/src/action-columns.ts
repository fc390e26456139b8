import { maskSsnsIn } from '@cler/fehb';
import {
  BadCell,
  codeCell,
  dayCell,
  idCell,
  listCell,
  saysNothing,
  ssnCell,
  type CellReader,
  type Columns,
} from '@cler/tables';

/** What stands for a code that is too long to be one, and so might be a name or an SSN from another column. */
export const UNREADABLE = '?';

/** It refuses nothing: one odd code must not keep out a whole table. */
const noaCell: CellReader<string> = (text, notice) => {
  const code = text.toUpperCase().replace(/^[A-Z][- ]?(?=\d{3}$)/, '');
  if (saysNothing(code)) return '';
  if (/^\d{1,3}(\.0+)?$/.test(code)) return idCell(3)(code, notice);
  return /^[A-Z\d]{1,4}$/.test(code) ? code : UNREADABLE;
};

/** Gives its complaint instead of throwing it, since a table of rejects has free text under this heading. */
const remarksCell: CellReader<string[] | BadCell> = (text, notice) => {
  // A spreadsheet takes 389,564 for one number, and may save it without the comma.
  const separated = /^(\d{3})+$/.test(text) ? text.replace(/\d{3}/g, '$& ') : text.replaceAll('/', ' ');
  try {
    return listCell(idCell(3))(separated, notice);
  } catch (error) {
    if (error instanceof BadCell) return error;
    throw error;
  }
};

/** A code that only adds detail is left out where it is none, and keeps out no table. */
function detailCell(length: number): CellReader<string> {
  return (text, notice) => {
    try {
      return idCell(length)(text, notice);
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      notice(`A value that is no code of ${length === 1 ? 'one character' : `${length} characters`} was left out.`);
      return '';
    }
  };
}

const messageCell: CellReader<string> = (text) => (saysNothing(text) ? '' : maskSsnsIn(text));

/** DCPDS gives the agency's two letters and its subelement apart. */
const agencyCell: CellReader<string> = (text, notice) =>
  /^[A-Z]{2}$/i.test(text) && !saysNothing(text) ? text.toUpperCase() : idCell(4)(text, notice);

/** DCPDS writes dates as YYMMDD. In any other table, six digits could as well be MMDDYY, and are refused. */
function dateCell(isFromDcpds: () => boolean): typeof dayCell {
  return (text, notice, dayZero) => {
    if (!/^(?!0+$)\d{6}$/.test(text) || !isFromDcpds()) return dayCell(text, notice, dayZero);
    notice('Six digits were read as YYMMDD.');
    return dayCell(`${text.slice(2, 4)}/${text.slice(4)}/${text.slice(0, 2)}`, notice);
  };
}

const message = { read: messageCell, ifAbsent: '' };

/** The spellings include the headings of DCPDS's export of actions, and of its table of rejects. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the table is its own type
export const actionColumns = (isFromDcpds: () => boolean) =>
  ({
    payroll_office: {
      read: idCell(8),
      needs: 'value',
      spellings: ['payroll office id', 'payroll off id'],
      looseSpellings: ['office', 'office id'],
    },
    ssn: {
      read: ssnCell,
      needs: 'value',
      spellings: ['social security', 'employee ssn', 'enrollee ssn', 'ssan'],
      looseSpellings: ['rej ssan'],
    },
    noa: {
      read: noaCell,
      needs: 'heading',
      spellings: ['nature of action', 'nature of action code', 'noa code', 'noac', 'first noa', 'nature of action 1'],
      looseSpellings: ['action', 'action code'],
    },
    effective_date: {
      read: dateCell(isFromDcpds),
      needs: 'value',
      spellings: ['eff date', 'date effective', 'eff dt', 'action eff date', 'noa eff date'],
      looseSpellings: ['effective', 'date', 'action date'],
    },
    corrected_noa: {
      read: noaCell,
      spellings: [
        'corrected nature of action',
        'corrected noa code',
        'second noa',
        'original noa',
        'ntr action pers 2',
      ],
    },
    corrected_date: {
      read: dateCell(isFromDcpds),
      spellings: ['corrected effective date', 'original date', 'original effective date', 'action 2 eff dt'],
    },
    nte_date: { read: dateCell(isFromDcpds), spellings: ['nte', 'not to exceed', 'not to exceed date'] },
    remarks: {
      read: remarksCell,
      spellings: ['remark', 'remark code', 'remark codes', 'remarks code', 'remarks codes'],
    },
    retirement_code: {
      read: codeCell,
      spellings: ['retirement plan', 'retirement plan code', 'retirement coverage code'],
    },
    agency: { read: agencyCell, spellings: ['agency code'] },
    poi: {
      read: idCell(4),
      spellings: ['personnel office', 'personnel office id', 'personnel office identifier', 'pers office id'],
    },
    gaining_office: {
      read: idCell(8),
      spellings: ['gaining payroll office', 'gaining office id', 'new payroll office'],
    },
    agency_subelement: { read: detailCell(2), spellings: ['agency subelement code', 'agency subelmnt code'] },
    enrollment_code: {
      read: detailCell(3),
      spellings: ['fehb code', 'fehb enrollment code', 'health benefits code', 'health benefits plan and status'],
    },
    health_benefits_plan: { read: codeCell },
    health_benefits_status: { read: detailCell(1) },
    authority: {
      read: detailCell(3),
      spellings: ['authority code', 'legal authority code'],
      looseSpellings: ['legal authority', 'lac'],
    },
    special_employee_code: { read: detailCell(2), spellings: ['spec emp code', 'spec emp cd', 'special emp code'] },
    reject_message: { ...message, spellings: ['reject message 1', 'rejection message', 'reject reason'] },
    reject_message_2: message,
    reject_message_3: message,
    reject_message_4: message,
    reject_message_5: message,
  }) satisfies Columns;
