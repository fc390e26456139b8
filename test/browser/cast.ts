// The enrollees of one quarter, each with a fault of its own.
import { ALDER, enrollee, NORTH, PREMIUMS } from '@test/files';

export const MARKUP = '<script>alert(1)</script>';
export const unlisted = enrollee(1, { lastName: 'ABBOTT' });
export const recoded = [2, 3, 4, 5].map((n) => enrollee(n, { lastName: `CODE${'ABCDEF'[n]}` }));
export const onLeave = [6, 7, 8].map((n) => enrollee(n, { lastName: `LEAVE${'ABCDEFGHI'[n]}` }));
export const separated = enrollee(9, { lastName: 'QUITTER' });
export const marked = enrollee(10, { lastName: MARKUP });
export const matched = enrollee(11, { lastName: 'MATCHED' });
const misspelled = enrollee(12, { lastName: 'ZIMMERMANN', firstName: 'THEODORA', ssn: '512438876' });
const overcharged = enrollee(14, { lastName: 'TWICE' });
export const homeless = enrollee(13, { lastName: 'NOWHERE', payrollOffice: '99999999' });

export const FILES = {
  [NORTH]: [
    { ...overcharged, amount: 2 * PREMIUMS.A11 },
    unlisted,
    ...recoded,
    marked,
    matched,
    { ...misspelled, lastName: 'ZIMERMANN', ssn: '512438899' },
  ],
  [ALDER]: [
    ...recoded.map((record) => ({ ...record, enrollmentCode: 'A12' })),
    ...[...onLeave, separated, matched, misspelled, homeless, overcharged],
  ],
};
