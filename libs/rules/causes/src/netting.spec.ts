import { netHistory, type MarkedAction } from '.';
import { action, ago, numbered } from './evidence.fixture';

const cancel = (noa: string, daysAgo: number, more = {}) => action('001', daysAgo, { correctedNoa: noa, ...more });
const correct = (noa: string, daysAgo: number, more = {}) => action('002', daysAgo, { correctedNoa: noa, ...more });

describe('netting', () => {
  it.each<[string, MarkedAction[], string]>([
    ['a cancellation drops out with its action', [action('472', 30), cancel('472', 30)], 'cancelled applied'],
    ['a cancellation may come first', [cancel('472', 30), action('472', 30)], 'applied cancelled'],
    [
      'a cancellation may name the date',
      [action('472', 30), cancel('472', 2, { correctedDate: ago(30) })],
      'cancelled applied',
    ],
    ['another date is another action', [action('472', 30), cancel('472', 29)], 'stands unmatched'],
    ['another code is another action', [action('460', 30), cancel('472', 30)], 'stands unmatched'],
    [
      'an action that is sent twice is cancelled once and for all',
      [action('472', 30), cancel('472', 30), action('472', 30)],
      'replaced applied cancelled',
    ],
    [
      'a cancellation that is sent twice finds its action',
      [action('472', 30), cancel('472', 30), cancel('472', 30)],
      'cancelled replaced applied',
    ],
    [
      'two actions of one day are cancelled each by its own row',
      [action('472', 30), action('800', 30), cancel('472', 30), cancel('800', 30)],
      'cancelled cancelled applied applied',
    ],
    [
      'an action stands anew in a later upload',
      [action('472', 30, { upload: 1 }), cancel('472', 30, { upload: 2 }), action('472', 30, { upload: 3 })],
      'replaced undone stands',
    ],
    [
      'an upload that repeats both changes nothing',
      [cancel('472', 30, { upload: 3 }), action('472', 30, { upload: 3 })],
      'applied cancelled',
    ],
    [
      'corrections may come in any order',
      [
        correct('317', 10, { correctedDate: ago(15) }),
        correct('317', 15, { correctedDate: ago(20) }),
        correct('317', 20, { correctedDate: ago(30) }),
        action('317', 30),
      ],
      'applied applied applied corrected',
    ],
    [
      'an action that came again under its corrected date is cancelled with it',
      [action('317', 30), correct('317', 20, { correctedDate: ago(30) }), action('317', 20), cancel('317', 20)],
      'cancelled applied cancelled applied',
    ],
    [
      "no office amends another's action",
      [action('472', 30, { payrollOffice: '02000002' }), cancel('472', 30), correct('472', 30)],
      'stands unmatched unmatched',
    ],
    ['an unknown code is left out', [action('MSC', 30, { keep: true })], 'left-out'],
    [
      'a corrected action is cancelled by its new date',
      [cancel('317', 20), action('317', 30), correct('317', 20, { correctedDate: ago(30) })],
      'applied cancelled applied',
    ],
    [
      'a cancelled correction changes nothing',
      [action('317', 30), correct('317', 30), cancel('002', 30)],
      'stands cancelled applied',
    ],
    [
      'an office cancels its own action',
      [action('472', 30, { payrollOffice: '02000002' }), action('472', 30), cancel('472', 30)],
      'stands cancelled applied',
    ],
    ['a kept action is left alone', [action('472', 30, { keep: true }), cancel('472', 30)], 'kept unmatched'],
    ['a kept cancellation is not netted', [action('472', 30), cancel('472', 30, { keep: true })], 'stands kept'],
  ])('%s', (_, actions, fates) => {
    expect(
      netHistory(numbered(actions))
        .map(({ fate }) => fate)
        .join(' '),
    ).toBe(fates);
  });

  it.each([
    [['B53'], ['388']],
    [['389'], ['389']],
  ])('keeps a correction over a row that comes again with remarks %j, unless they are new', (remarks, expected) => {
    const history = netHistory([
      action('302', 30, { remarks: ['B53'], upload: 1 }),
      correct('302', 30, { remarks: ['388'], poi: '1002', upload: 2 }),
      action('302', 30, { remarks, upload: 3 }),
    ]);
    expect(history[2].net).toMatchObject({ remarks: expected, poi: '1002' });
  });

  it("replaces only a correction's filled fields", () => {
    const actions = numbered([
      action('302', 30, { remarks: ['388'], poi: '1001' }),
      correct('302', 28, { correctedDate: ago(30), remarks: ['389'] }),
    ]);
    expect(netHistory(actions)).toMatchObject([
      {
        action: { remarks: ['388'] },
        net: { noa: '302', effectiveDate: ago(28), remarks: ['389'], poi: '1001' },
        note: 'Corrected by row 3.',
      },
      { net: null, note: 'Folded into the retirement (302) on row 2.' },
    ]);
  });
});
