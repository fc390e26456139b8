import { Readable } from 'node:stream';
import { checkFurloughUpload, furloughTimeline } from '.';

async function problemsIn(text: string, kind: 'indicators' | 'dates' = 'indicators') {
  const found = [];
  for await (const { line, problem } of checkFurloughUpload(() => Readable.from([Buffer.from(text)]), 'up.txt', kind))
    found.push(`${line}: ${problem}`);
  return found;
}

const only = (problem: RegExp | null) => (problem ? [expect.stringMatching(problem)] : []);

it.each<[string, RegExp | null]>([
  ['1|2|X|A||X|W|', null],
  ['|2|E||N|N|| ', null],
  ['||F|||||', /EDIPI or the employee number/],
  [`1|${'2'.repeat(21)}|F|||||`, /limit of 20/],
  ['1|2||||||', /shutdown or the administrative/],
  ['1|2|N|A||||', /must be F, E, X or blank/],
  ['1|2|X|||||', /shutdown excepted indicator must be one of/],
  ['1|2|X|B||||', /shutdown excepted indicator must be one of/],
  ['1|2|F|A||||', /shutdown excepted indicator must be blank/],
  ['1|2|E||U|||', /exempt indicator must be one of N, O/],
  ['1|2|||O|F||', /exempt indicator must be blank/],
  ['1|2||||E||', /must be F, X, N or blank/],
  ['1|2||||X||', /administrative excepted indicator must be one of/],
  ['1|2||||N|A|', /administrative excepted indicator must be blank/],
  ['1|2|F||||', /has 6 pipes. It needs 7/],
  ['1|2|F|||||A', /text after its last pipe/],
])('checks the indicators %s', async (text, problem) => {
  expect(await problemsIn(text)).toEqual(only(problem));
});

it('finds an employee who is there twice, but allows a second appointment', async () => {
  const lines = ['1|7', '1|8', '|7', '1|', '2|', '2|9', '|5', '|6'].map((ids) => `${ids}|F|||||`);
  expect((await problemsIn(lines.join('\n'))).map((problem) => problem.slice(0, 9))).toEqual([
    '3: Line 1',
    '4: Line 1',
    '6: Line 5',
  ]);
});

it.each<[string, RegExp | null]>([
  ['1|2|1-APR-2026|471|04/01/2026, 04/08/2026;|4/15/2026||24|', null],
  ['1|2|31-APR-2026|471|04/01/2026|||8|', /effective date/],
  ['1|2|2026-04-01|471|04/01/2026|||8|', /effective date/],
  ['1|2|01-Apr-2026|472|04/01/2026|||8|', /must be 471/],
  ['1|2|01-APR-2026|471||||8|', /List the days/],
  ['1|2|01-APR-2026|471|04/01/2026|04/08/2026 04/15/2026||8|', /date 2 is no date/],
  [`1|2|01-APR-2026|471|${'04/01/2026,'.repeat(14)}|||8|`, /first list of dates is over its limit of 150/],
  ['1|2|01-APR-2026|471|04/01/2026||||', /hours/],
  ['1|2|F|||||', /It needs 8/],
])('checks the dates %s', async (text, problem) => {
  expect(await problemsIn(text, 'dates')).toEqual(only(problem));
});

it.each([
  ['2026-09-30', 'by 2026-09-28', 'by 2026-09-29', '2026-10-01'],
  ['2027-01-01', 'by 2026-12-30', 'by 2026-12-31', '2027-01-02, or Monday 2027-01-04'],
])('counts the steps of a lapse on %s', (lapse, ...days) => {
  expect(furloughTimeline(lapse).steps.slice(0, 3)).toMatchObject(days.map((when) => ({ when })));
});
