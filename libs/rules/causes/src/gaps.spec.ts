import { action, ago, numbered } from './evidence.fixture';
import { explainGap } from './gaps';

const PERIOD = { start: ago(13), end: ago(0) };

it.each([
  ['no action', [], undefined],
  ['nonpay from before the period', [action('460', 40)], 'nonpay'],
  ['nonpay that begins on its last day', [action('460', 0)], 'nonpay'],
  ['nonpay that begins after it', [action('460', -1)], undefined],
  ['a return on its first day', [action('460', 40), action('292', 13)], undefined],
  ['a return on its second day', [action('460', 40), action('292', 12)], 'nonpay'],
  ['nonpay that was cancelled', [action('460', 40), action('001', 40, { correctedNoa: '460' })], undefined],
  ["another office's nonpay", [action('460', 40, { payrollOffice: '02000002' })], undefined],
  ['a separation on the day before', [action('317', 14)], 'separated'],
  ['a separation on its first day', [action('317', 13)], undefined],
  ['a salary advance in it', [action('QSR', 13)], 'salary-advance'],
  ['a salary advance of the period before', [action('QSR', 14)], undefined],
  ['a held timecard', [action('TIME', 3)], 'timecard-held'],
])('explains a short period with %s', (_, actions, cause) => {
  expect(explainGap(numbered(actions), '01000001', PERIOD)?.cause).toBe(cause);
});
