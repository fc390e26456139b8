import { LINE_MARKS, writeFooter, writeHeader } from '.';
import { aRecord, HEADING, readAll } from './enrollment-file.fixture';

const TABLE = {
  length: 60,
  fields: {
    ssn: { start: 2, length: 9 },
    lastName: { start: 11, length: 10 },
    firstName: { start: 21, length: 15 },
    enrollmentCode: { start: 36, length: 3 },
    amount: { start: 39, length: 9 },
    payrollOffice: { start: 50, length: 8 },
  },
};

it.each(['\n', ''])("reads a submitter's own layout (ending %j)", async (ending) => {
  const details = [
    'D010231227MUÑOZ     AVERY          A1100004000{  01000001   ',
    'D010231227VILLANUEVAMARY ELIZABETH A11-00000012  01000001   ',
  ];
  const file = [writeHeader(HEADING), ...details, writeFooter(HEADING, { count: 2, total: 0 })].join(ending);
  const { records, marks, reader } = await readAll(Buffer.from(file), {
    layout: TABLE,
  });
  expect(records).toEqual([
    aRecord({ lastName: 'MUÑOZ', agency: '', poi: '' }),
    aRecord({ lastName: 'VILLANUEVA', firstName: 'MARY ELIZABE', amount: -12, agency: '', poi: '' }),
  ]);
  expect(marks).toEqual([0, LINE_MARKS.firstNameFull | LINE_MARKS.lastNameFull]);
  expect(reader.detected).toContain('own layout');
});
