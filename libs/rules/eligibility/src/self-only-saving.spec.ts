import { selfOnlySaving } from '.';
import { plan } from './family.fixture';

const priced = (code: string, type: string, option: string, employee: number, government: number) =>
  plan(code, type, { option, rates: [{ rateType: 'NP Active', payCycle: 'biweekly', employee, government }] });
const FAMILY = priced('A15', 'Self & Family', 'Standard', 25_000, 70_000);
const OTHERS = [priced('A11', 'Self', 'High', 15_000, 32_000), priced('B74', 'Self', 'Standard', 1, 1), FAMILY];

it('is a year of the difference from Self Only in the same plan and option', () => {
  expect(selfOnlySaving(FAMILY, [...OTHERS, priced('A14', 'Self', 'Standard', 10_000, 30_000)])).toEqual({
    code: 'A14',
    enrollee: 390_000,
    government: 1_040_000,
  });
});

it('is not guessed where there is no such code', () => {
  expect(selfOnlySaving(FAMILY, OTHERS)).toBeNull();
});
