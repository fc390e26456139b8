import { parse } from 'csv-parse/sync';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { csvStream } from '.';

describe('csvStream', () => {
  it.each(['=1+1', '+1', '-1', '@SUM(A1)', '  =1', '\t=1', '\r=1', '＝1'])(
    'keeps %j from running as a formula',
    async (typed) => {
      expect(parse(await text(csvStream(['name'], [[typed]])))).toEqual([['name'], [`'${typed}`]]);
    },
  );

  it('leaves numbers as numbers, and quotes whatever could start another cell', async () => {
    const csv = await text(csvStream(['a'], [[-12.5, null, false, 'x,"y"', 'a;=1', 'b\r=1']]));
    expect(csv).toBe('a\n-12.5,,false,"x,""y""","a;=1","b\r=1"\n');
  });

  it('writes every row of an asynchronous source, in order', async () => {
    const rows = Array.from({ length: 2999 }, (_, at) => [at]);
    expect(await text(csvStream(['n'], Readable.from(rows)))).toBe(`n\n${rows.join('\n')}\n`);
  });

  it('writes the headings alone where there is no row', async () => {
    expect((await buffer(csvStream(['a'], []))).toString('hex')).toBe('610a');
  });
});
