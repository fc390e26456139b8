import { areFormsOfOneName, formsOf } from './nicknames';

it.each([
  ['PEGGY', 'MARGARET', true],
  ['RONALD', 'RONNIE', true],
  ['VERONICA', 'RONNIE', true],
  ['BETTY', 'LIZ', true],
  ['RONALD', 'VERONICA', false],
  ['EDGAR', 'EDWIN', false],
  ['BILL', 'BOB', false],
  ['IMOGEN', 'BILL', false],
])('takes %s and %s for forms of one name: %s', (a, b, areOne) => {
  expect(areFormsOfOneName(formsOf(a), formsOf(b))).toBe(areOne);
  expect(areFormsOfOneName(formsOf(b), formsOf(a))).toBe(areOne);
});
