import type { Report } from '../report.dto';

export async function* json({ rows, ...head }: Report): AsyncGenerator<Buffer> {
  yield Buffer.from(`${JSON.stringify(head).slice(0, -1)},"rows":[`);
  let separator = '';
  for await (const batch of rows) {
    yield Buffer.from(separator + JSON.stringify(batch).slice(1, -1));
    separator = ',';
  }
  yield Buffer.from(']}\n');
}
