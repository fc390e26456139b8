import {
  BadCell,
  codeCell,
  dayCell,
  saysNothing,
  ssnCell,
  textCell,
  type CellReader,
  type Columns,
} from '@cler/tables';

const YES = /^(y|yes|true|t|x|1|1\.0|disabled|✓|✔)$/i;
const NO = /^(n|no|false|f|0|0\.0|not disabled)$/i;

const ofMember = (...headings: string[]): string[] =>
  headings.flatMap((heading) =>
    ['', 'member ', 'family member ', 'dependent ', 'dep '].map((whose) => whose + heading),
  );
const ofEnrollee = (...headings: string[]): string[] =>
  headings.flatMap((heading) =>
    ['enrollee', 'subscriber', 'employee', 'sponsor', 'policyholder', 'sub', 'ee'].flatMap((whose) => [
      `${whose} ${heading}`,
      `${heading} ${whose}`,
    ]),
  );

const anyIdCell: CellReader<string> = (text) => (saysNothing(text) ? '' : codeCell(text));

const yesOrNoCell: CellReader<boolean> = (text) => {
  if (YES.test(text)) return true;
  if (saysNothing(text) || NO.test(text)) return false;
  throw new BadCell('It must be yes or no, or blank for no.');
};

/** For a value that the rules can do without. */
function orBlank<Value>(read: CellReader<Value>, blank: Value, message: string): CellReader<Value> {
  return (text, notice, dayZero) => {
    try {
      return read(text, notice, dayZero);
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      notice(message);
      return blank;
    }
  };
}

const DAY_FIRST = /^(1[3-9]|2\d|3[01])[-/](0?[1-9]|1[0-2])[-/](\d\d){1,2}\b/;
const dayOrBlankCell = orBlank(
  dayCell,
  null,
  'This is no date, so it was read as blank. Write it as 2015-01-31 or 1/31/2015.',
);

/** A table that writes the day first is refused, since its other dates would be read as the wrong days. */
const birthDateCell: typeof dayCell = (text, notice, dayZero) =>
  (DAY_FIRST.test(text) ? dayCell : dayOrBlankCell)(text, notice, dayZero);

export const FAMILY_COLUMNS = {
  carrier: { read: anyIdCell, needs: 'value', spellings: ['carrier id', 'carrier code'] },
  enrollee_ssn: {
    read: ssnCell,
    needs: 'heading',
    identifies: true,
    spellings: ofEnrollee('ssn', 'social security', 'soc sec', 'ss'),
  },
  relationship: {
    read: textCell,
    needs: 'heading',
    spellings: [
      ...ofMember('relationship', 'relation', 'relationship code', 'relationship type'),
      ...['rel', 'rel code', 'relationship to enrollee', 'relationship to subscriber', 'relationship to employee'],
    ],
    looseSpellings: ['dependent type', 'member type'],
  },
  first_name: {
    read: textCell,
    needs: 'heading',
    spellings: [...ofMember('first name', 'first', 'given name'), 'fname', 'name first'],
  },
  last_name: {
    read: textCell,
    needs: 'heading',
    spellings: [...ofMember('last name', 'last', 'surname'), 'family name', 'lname', 'name last'],
  },
  ssn: {
    read: orBlank(
      ssnCell,
      '',
      'This is no SSN, so it was read as blank. Other coverage of the member cannot be found.',
    ),
    identifies: true,
    ifAbsent: '',
    spellings: ofMember('ssn', 'social security', 'soc sec', 'ss'),
  },
  birth_date: {
    read: birthDateCell,
    ifAbsent: null,
    spellings: [...ofMember('birth date', 'date of birth', 'dob'), 'birthday', 'born'],
  },
  disabled: {
    read: yesOrNoCell,
    ifAbsent: false,
    spellings: [
      ...['is disabled', 'disability', 'disabled child', 'disabled dependent', 'disabled flag', 'disabled indicator'],
      ...['disability indicator', 'handicapped', 'handicap indicator', 'incapable of self-support'],
    ],
  },
  coverage_end: {
    read: dayCell,
    ifAbsent: null,
    spellings: [
      'coverage end date',
      'coverage ends',
      'coverage ended',
      'end of coverage',
      'termination date',
      'term date',
      'coverage termination date',
    ],
    looseSpellings: ['end date', 'end', 'through', 'thru date', 'cancel date'],
  },
  payroll_id: {
    read: anyIdCell,
    identifies: true,
    ifAbsent: '',
    spellings: ['other payroll id', 'enrollee payroll id'],
    looseSpellings: ['employee id', 'claim number'],
  },
} satisfies Columns;
