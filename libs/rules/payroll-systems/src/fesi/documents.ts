import { isDay } from '@cler/fehb';
import {
  between,
  CODE,
  DIGITS,
  HOURS,
  matching,
  oneOf,
  SIGNED_HOURS,
  TEXT,
  UNPUNCTUATED,
  YES_OR_NO,
  type Format,
} from './formats';
import { date, defineDocument, filler, type FieldRow } from './layout';
import {
  ALLOTMENT_RULES,
  APPRAISAL_RULES,
  AWARD_RULES,
  duesRules,
  INTERDISCIPLINARY_SLOTS,
  LEAVE_RULES,
  POSITION_RULES,
  STATE_TAX_RULES,
  THRIFT_RULES,
} from './rules';

const BATCH = matching(/^6[67][A-Z\d]{2}$/, 'four characters that begin with 66 or 67');
const ROUTING = matching(
  /^(0[1-9]|1[0-2]|2[1-9]|3[0-2]|9[01])\d{7}$/,
  'nine digits that begin with 01 to 12, 21 to 32, 90 or 91',
);
const ACCOUNT: Format = {
  ...matching(/^[A-Z\d-]+ *$/, 'capital letters, digits and dashes, with no space among them'),
  isZeroFilled: false,
};
const MMDDYY: Format = {
  ...DIGITS,
  accepts: (text) => isDay(`20${text.slice(4)}-${text.slice(0, 2)}-${text.slice(2, 4)}`),
  expected: 'a date, as MMDDYY',
};

/** Positions 1 to 141 of every document about an employee. */
const opening = (office: Format, officeName = 'SUBMITTING-OFFICE-NUMBER'): FieldRow[] => [
  ['DOCUMENT-TYPE', 1, 3, 'M', DIGITS],
  ['AGCY-CODE', 4, 5, 'M', CODE],
  [officeName, 6, 9, 'M', office],
  ['BATCH-NO-PERSONNEL', 10, 13, 'M', BATCH],
  ['SSNO', 14, 22, 'M', DIGITS],
  filler(23, 23),
  ['PAY-PERIOD-NUMBER', 24, 25, 'M', between(1, 27)],
  filler(26, 55),
  ['USER-ID', 56, 62, 'M', TEXT],
  ['DEPARTMENT-CODE', 63, 64, 'M', CODE],
  filler(65, 106),
  ['FESI-IDENTIFIER-NUMBER', 107, 121, 'O', TEXT],
  ['UEID', 122, 141, 'O', TEXT],
];

const EFFECTIVE_YEAR: FieldRow[] = [
  ['FESI-DOC-EFF-CN', 142, 143, 'M', DIGITS],
  ['FESI-DOC-EFF-YR', 144, 145, 'M', DIGITS],
  filler(146, 150),
];

const DUES_CHANGE: FieldRow[] = [
  ...opening(DIGITS, 'PERSONNEL-OFFICE-IDENTIFIER'),
  ...EFFECTIVE_YEAR,
  ['UNION-CODE', 151, 152, 'M', CODE],
  ['UNION-LOCAL-CODE', 153, 156, 'M', CODE],
  ['UNION-AMOUNT-PER-PAY-PERIOD', 157, 160, 'O', DIGITS],
  ['UNION-LOCAL-TRANSFER-TO', 161, 164, 'M', CODE],
  ['UNION-PERCENT-DEDUCTION', 165, 169, 'O', DIGITS],
  ['UNION-DEDUCTION-INDICATOR', 170, 170, 'M', oneOf('1 2 3 4 5')],
  filler(171, 3450),
];

const UNION_DUES: FieldRow[] = [
  ...opening(DIGITS),
  ...EFFECTIVE_YEAR,
  ['UNION-TRANS-CODE', 151, 152, 'M', oneOf('01 02 03 04 05 06 07 08 09 10 11 12 13 14 16 90 91 92 94')],
  ['UNION-CODE', 153, 154, 'M', CODE],
  ['UNION-LOCAL-CODE', 155, 158, 'M', CODE],
  ['UNION-AMT-PER-PP', 159, 162, 'O', DIGITS],
  ...date('DATE-OF-UNION-AUTH', 163, 'M'),
  ['UNION-PERCENT-DED', 171, 175, 'O', DIGITS],
  ['UNION-DED-INDICATOR', 176, 176, 'M', oneOf('1 2 3 4 5')],
  filler(177, 3450),
];

const ALLOTMENT: FieldRow[] = [
  ...opening(CODE),
  ...EFFECTIVE_YEAR,
  ['ALLOT-TRANS-TYPE', 151, 151, 'M', oneOf('A C D X')],
  ['ALLOT-NUMBER', 152, 153, 'M', between(1, 99)],
  ['ALLOT-AMOUNT', 154, 159, 'M', DIGITS],
  ['ALLOT-PAYEE-NAME', 160, 194, 'O', UNPUNCTUATED],
  ['ALLOT-PAYEE-ADDR-LINE', 195, 229, 'O', UNPUNCTUATED],
  ['ALLOT-TYPE', 230, 231, 'M', oneOf('60 61')],
  ['CITY-NAME', 232, 247, 'O', TEXT],
  ['STATE-NAME', 248, 249, 'O', CODE],
  ['ZIP-CODE-5', 250, 254, 'O', DIGITS],
  ['ZIP-CODE-4', 255, 258, 'O', DIGITS],
  ['ZIP-CODE-2', 259, 260, 'O', DIGITS],
  ['ACCOUNT-NUMBER', 261, 277, 'O', ACCOUNT],
  ['ALLOTER-ID', 278, 302, 'O', TEXT],
  ['ALLOT-TYPE-ACCT', 303, 303, 'O', oneOf('C S')],
  ['ALLOT-RTE-NO', 304, 312, 'O', ROUTING],
  filler(313, 3450),
];

const THRIFT: FieldRow[] = [
  ...opening(CODE),
  ...EFFECTIVE_YEAR,
  ['TRANS-CODE', 151, 151, 'M', oneOf('1 3 4 5')],
  ['TS-PLAN-CODE', 152, 153, 'M', CODE],
  ['TS-COVERAGE-CODE', 154, 154, 'M', CODE],
  ['TS-TAXABLE-AMOUNT', 155, 158, 'O', DIGITS],
  ['TS-TAXABLE-PERCENT', 159, 162, 'O', DIGITS],
  ['TS-EFFECTIVE-DATA', 163, 168, 'M', MMDDYY],
  ['TS-DEFERRED-AMOUNT', 169, 172, 'O', DIGITS],
  ['TSP-DEFERRED-PERCENT', 173, 176, 'O', DIGITS],
  filler(177, 3450),
];

const CASH_AWARD: FieldRow[] = [
  ...opening(CODE),
  filler(142, 150),
  ['AWARDS-CASE-NUMBER', 151, 158, 'M', DIGITS],
  ['STORED-ACCTG-IND', 159, 159, 'M', YES_OR_NO],
  ['CASH-AWARD-TYPE-CODE', 160, 160, 'M', oneOf('0 1 2 3 4 6 7 9')],
  ...date('DATE-CASH-AWARD-FROM', 161, 'M'),
  ...date('DATE-CASH-AWARD-TO', 169, 'M'),
  ['TANGIBLE-BENEFITS', 177, 177, 'O', oneOf('1')],
  ['FIRST-YEAR-SAVINGS', 178, 187, 'O', DIGITS],
  ['INTANGIBLE-BENEFITS', 188, 188, 'O', oneOf('1')],
  ['CASH-AWARD-PAY-CODE', 189, 189, 'M', oneOf('0 1')],
  ['CURRENT-CASH-AWARD', 190, 197, 'M', DIGITS],
  ['NO-PERSONS-CASH-AWARD', 198, 200, 'M', CODE],
  ['ACCTG-DIST-FISCAL-YR-CODE', 201, 201, 'M', CODE],
  ['ACCTG-DIST-APPN-CODE', 202, 203, 'M', CODE],
  ['ACCTG-DIST-SUB-LEVEL-CODES', 204, 227, 'M', TEXT],
  ['CASH-AWARD-AGCY-CHARGED', 228, 229, 'O', CODE],
  ['CASH-AWARD-ACCT-STA-CHG', 230, 233, 'O', CODE],
  ['NAT-ACT-2ND-3-POS', 234, 236, 'O', CODE],
  ['CSC-AUTH-CODE-2ND-NOA', 237, 239, 'O', CODE],
  ['CSC-AUTH-2ND-CODE-2ND-NOA', 240, 242, 'O', CODE],
  ...date('DATE-PERS-ACTN-EFF', 243, 'M'),
  ['CASH-AWARD-CODE', 251, 254, 'M', matching(/^[HCB]/, 'a code that begins with H, C or B')],
  ['CHECK-MAIL-ADDR-IND', 255, 255, 'M', oneOf('1 2 3')],
  ['CHECK-MAIL-ADDR-LINE-1', 256, 290, 'O', TEXT],
  ['CHECK-MAIL-DESIGNATED-AGENT', 291, 294, 'O', CODE],
  ['CHECK-MAIL-ADDR-LINE-2', 295, 329, 'O', TEXT],
  ['NAT-ACT-1ST-3-POS', 330, 332, 'O', oneOf('001 002')],
  ['CSC-AUTH-CODE-1ST-NOA', 333, 335, 'O', CODE],
  ['CSC-AUTH-2ND-CODE-1ST-NOA', 336, 338, 'O', CODE],
  ['CHECK-MAIL-ADDR-CITY-NAME', 339, 358, 'O', TEXT],
  ['CHECK-MAIL-ADDR-STATE-NAME', 359, 360, 'O', CODE],
  ['CSC-OTHER-LEGAL-AUTH', 361, 380, 'O', TEXT],
  ['CSC-OTHER-LEGAL-AUTH-2ND', 381, 400, 'O', TEXT],
  ['CHECK-MAIL-ADDR-ZIP-5', 401, 405, 'O', DIGITS],
  ['CHECK-MAIL-ADDR-ZIP-4', 406, 409, 'O', DIGITS],
  ['CHECK-MAIL-ADDR-ZIP-2', 410, 411, 'O', DIGITS],
  ...date('DATE-PERS-ACTN-VALID', 412, 'M'),
  filler(420, 3450),
];

const STATE_TAX: FieldRow[] = [
  ...opening(DIGITS),
  ...EFFECTIVE_YEAR,
  ['STATE-TAX-NO-EXEMPTIONS', 151, 153, 'M', CODE],
  ['STATE-TAX-EXTRA-DEDUCTIONS', 154, 158, 'O', DIGITS],
  ['STATE-TAX-WH-STATE-CODE', 159, 160, 'M', CODE],
  ['STATE-TAX-EXTRA-EXEMPTIONS', 161, 162, 'O', DIGITS],
  ['STATE-TAX-PERS-EXEMPTIONS', 163, 163, 'O', oneOf('0 1')],
  ['STATE-TAX-PRIVATE-CODE', 164, 164, 'O', oneOf('1 2')],
  filler(165, 3450),
];

const COUNTY_TAX: FieldRow[] = [
  ...opening(CODE),
  ...EFFECTIVE_YEAR,
  ['CNTY-TAX-EXTRA-DEDUCTIONS', 151, 155, 'O', DIGITS],
  ['CNTY-TAX-STATE-CODE', 156, 157, 'M', CODE],
  ['CNTY-TAX-COUNTY-CODE', 158, 160, 'M', CODE],
  ['COUNTY-TAX-INDICATOR', 161, 161, 'M', oneOf('1 2')],
  ['CNTY-TAX-NO-EXEMPTIONS', 162, 164, 'M', CODE],
  ['CNTY-TAX-PERCENT', 165, 166, 'O', DIGITS],
  filler(167, 3450),
];

const LEAVE_TRANSFER: FieldRow[] = [
  ...opening(CODE),
  ...EFFECTIVE_YEAR,
  // The specification marks this one mandatory, but also gives spaces as its default.
  ['ANNU-LV-CARRYOVER-BAL', 151, 156, 'O', HOURS],
  ['ANNU-LV-ACCRUAL-YTD', 157, 159, 'M', DIGITS],
  ['ANNU-LV-ACCRUAL-REDUCTION', 160, 162, 'M', DIGITS],
  ['ANNU-LV-USED-YTD', 163, 168, 'M', HOURS],
  ['ANNU-LV-TRANSFERRED', 169, 174, 'M', HOURS],
  ['SICK-LV-CARRYOVER-BAL', 175, 180, 'M', HOURS],
  ['SICK-LV-ACCRUAL-YTD', 181, 183, 'M', DIGITS],
  ['SICK-LV-ACCRUAL-REDUCTION', 184, 186, 'M', DIGITS],
  ['SICK-LV-USED-YTD', 187, 192, 'M', HOURS],
  ['SICK-LV-TRANSFERRED', 193, 198, 'M', SIGNED_HOURS],
  ['LWOP-LV-RETIREMENT-RIF', 199, 204, 'O', SIGNED_HOURS],
  ['LWOP-SINCE-LAST-WGI', 205, 210, 'O', SIGNED_HOURS],
  ['AWOL-LV-RETIREMENT-RIF', 211, 216, 'O', HOURS],
  ['AWOL-SINCE-LAST-WGI', 217, 222, 'O', HOURS],
  ...date('DATE-SCD-WGI', 223, 'O'),
  ...date('DATE-LUMP-SUM-LV-PD', 231, 'O'),
  ['MILITARY-LV-DAYS-YTD-REG', 239, 240, 'O', between(0, 30)],
  filler(241, 3450),
];

const SES_APPRAISAL: FieldRow[] = [
  ...opening(DIGITS),
  ...EFFECTIVE_YEAR,
  ['PERF-EVAL-INDICATOR', 151, 151, 'M', oneOf('3')],
  ['SES-PERF-SCALE', 152, 153, 'M', matching(/^([PU] | [PU]|FS|[1-4]\d|50)$/, 'P, FS, U, or from 10 to 50')],
  ['SES-PERF-PRES-RATING', 154, 154, 'O', oneOf('P')],
  ['SES-PERF-RETAIN', 155, 155, 'M', YES_OR_NO],
  ['SES-PERF-TYPE-RANK', 156, 156, 'M', oneOf('N D M')],
  ['SES-PERF-BONUS', 157, 163, 'O', DIGITS],
  ['SES-PERF-BONUS-PERCENT', 164, 165, 'O', between(1, 20)],
  ...date('DATE-APPRAISAL-FROM', 166, 'M'),
  ...date('DATE-APPRAISAL-TO', 174, 'M'),
  filler(182, 3450),
];

const POSITION_MASTER: FieldRow[] = [
  ['INDICATOR-CODE-RECORD-ID', 1, 4, 'M', DIGITS],
  ['DEPARTMENT-CODE', 5, 6, 'M', CODE],
  ['AGENCY-CODE', 7, 8, 'M', CODE],
  ['PERSONNEL-OFFICE-IDENTIFIER', 9, 12, 'M', DIGITS],
  ['MASTER-RECORD-NUMBER', 13, 18, 'M', CODE],
  ['GRADE', 19, 20, 'M', DIGITS],
  ['PAY-PLAN', 21, 22, 'M', CODE],
  ['OCCUPATIONAL-SERIES-CODE', 23, 26, 'M', DIGITS],
  ['OCCUPATIONAL-FUNCTION-CODE', 27, 28, 'M', DIGITS],
  ['OFFICIAL-TITLE-SUFFIX', 29, 29, 'O', CODE],
  ['OFFICIAL-TITLE-PREFIX', 30, 30, 'O', CODE],
  ['OFFICIAL-TITLE-CODE', 31, 34, 'M', CODE],
  ['POSITION-OFFICIAL-TITLE', 35, 72, 'O', TEXT],
  ['HEADQUARTERS-FIELD-CODE', 73, 73, 'O', oneOf('1 2')],
  ['POSITION-SUPERVISORY-CODE', 74, 74, 'M', oneOf('2 4 5 6 7 8')],
  ...date('DATE-POSITION-CLASSIFIED', 75, 'M', 'CN YR MO DA'),
  ['CLASSIFICATION-STANDARD-CD', 83, 83, 'O', oneOf('X 0')],
  ['PATCO-CODE', 84, 84, 'M', oneOf('P A T C O B M')],
  ['EARLY-RETIREMENT-INDICATOR', 85, 85, 'M', oneOf('0 1 2 3')],
  ['MASTER-ACTIVE-INACTIVE', 86, 86, 'M', oneOf('A I')],
  ...date('DATE-ABOLISHED', 87, 'O', 'CN YR MO DA'),
  ...date('DATE-INACTIVATED-REACTIVATED', 95, 'O', 'CN YR MO DA'),
  ['INTERDISCIPLINARY-CODE', 103, 103, 'M', YES_OR_NO],
  ['AGENCY-USE', 104, 113, 'O', TEXT],
  ['FUNCTION-CODE', 114, 114, 'M', oneOf('A C D I R')],
  ['USER-ID', 115, 121, 'M', TEXT],
  ...INTERDISCIPLINARY_SLOTS.flatMap((slot, at): FieldRow[] => [
    [`INTERDISC-SERIES-CODE-${slot}`, 122 + 10 * at, 125 + 10 * at, 'O', DIGITS],
    [`INTERDISC-TITLE-CODE-${slot}`, 126 + 10 * at, 129 + 10 * at, 'O', CODE],
    [`INTERDISC-TITLE-SUFFIX-${slot}`, 130 + 10 * at, 130 + 10 * at, 'O', CODE],
    [`INTERDISC-TITLE-PREFIX-${slot}`, 131 + 10 * at, 131 + 10 * at, 'O', CODE],
  ]),
  ['PROFESSIONAL-CATEGORY', 222, 222, 'O', oneOf('1 2 3 4 5 6')],
  filler(223, 500),
];

export const FESI_LAYOUTS = [
  defineDocument(
    '084',
    'dues change between locals',
    DUES_CHANGE,
    duesRules('UNION-AMOUNT-PER-PAY-PERIOD', 'UNION-PERCENT-DEDUCTION', 'UNION-DEDUCTION-INDICATOR'),
  ),
  defineDocument(
    '086',
    'union dues',
    UNION_DUES,
    duesRules('UNION-AMT-PER-PP', 'UNION-PERCENT-DED', 'UNION-DED-INDICATOR'),
  ),
  defineDocument('100', 'allotment', ALLOTMENT, ALLOTMENT_RULES),
  defineDocument('104', 'non-federal thrift savings', THRIFT, THRIFT_RULES),
  defineDocument('110', 'cash award', CASH_AWARD, AWARD_RULES),
  defineDocument('140', 'state tax', STATE_TAX, STATE_TAX_RULES),
  defineDocument('151', 'county tax', COUNTY_TAX),
  defineDocument('160', 'leave transfer', LEAVE_TRANSFER, LEAVE_RULES),
  defineDocument('770', 'SES appraisal', SES_APPRAISAL, APPRAISAL_RULES),
  defineDocument('2055', 'position master', POSITION_MASTER, POSITION_RULES),
];
