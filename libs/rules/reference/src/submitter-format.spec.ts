import { parseSubmitterFormat } from '.';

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

it.each([
  TABLE,
  {
    ...TABLE,
    begins: '',
    header: null,
    footer: { begins: 'TRL', fields: { total: { start: 4, length: 6, format: 'packed' } } },
  },
  { format: 'x12-834', fields: { ssn: 'REF*0F', payrollOffice: 'REF*17', poi: 'N1*75*POI', use1: 'INS08' } },
  { format: 'table', headings: { 'Emp No': 'payroll_id', Remarks: null } },
  { format: 'x12-834', fields: {}, headings: { Who: 'whole_name' } },
])('takes a format as it is written (%#)', (format) => {
  expect(parseSubmitterFormat(JSON.stringify(format), 'payroll')).toEqual(format);
});

it.each([
  ['format', { format: 'xml' }],
  ['fields.ssn', { format: 'x12-834', fields: { ssn: 'the REF' } }],
  ['fields.surname', { format: 'x12-834', fields: { surname: 'NM103' } }],
  ['headings.Emp No', { headings: { 'Emp No': 'number' } }],
  ['header', { ...TABLE, header: 'HDR' }],
  ['header.fields.asOf', { ...TABLE, header: { fields: { asOf: { start: 2, length: 8, format: 'DDMMYYYY' } } } }],
  ['header.fields.asOf', { ...TABLE, header: { fields: { asOf: { start: 2, length: 8, format: 'YYYYDDD' } } } }],
  ['footer.fields.count', { ...TABLE, footer: { begins: 'TRL', fields: { count: { start: 3, length: 7 } } } }],
  ['footer.begins', { ...TABLE, footer: { begins: '' } }],
])('refuses a format at %s (%#)', (where, format) => {
  const problems = [{ where, message: expect.any(String) }];
  expect(() => parseSubmitterFormat(format, 'payroll')).toThrow(expect.objectContaining({ problems }));
});

it.each([
  ['fields.ssn', 'must be 9', { ssn: { start: 2, length: 8 } }],
  ['fields.firstName', 'overlaps lastName', { firstName: { start: 20, length: 5 } }],
  ['fields.poi', 'runs past', { poi: { start: 58, length: 4 } }],
  ['fields.use1', 'record type', { use1: { start: 1, length: 1 } }],
  ['fields.use1', 'whole numbers', { use1: { start: '58', length: 1 } }],
  ['fields.surname', 'no such field', { surname: { start: 58, length: 1 } }],
  ['fields.amount', 'required', { amount: undefined }],
])('refuses a table by field: %s, %s', (where, words, fields) => {
  const json = JSON.stringify({ ...TABLE, fields: { ...TABLE.fields, ...fields } });
  const problems = [{ where, message: expect.stringContaining(words) }];
  expect(() => parseSubmitterFormat(json, 'payroll')).toThrow(expect.objectContaining({ problems }));
});

it.each(['{', '[]', '{"length":0,"fields":{}}'])('refuses %s', (json) => {
  expect(() => parseSubmitterFormat(json, 'carrier')).toThrow('cannot be used');
});
