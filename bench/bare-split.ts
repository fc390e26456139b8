// What an 834 costs to read at all: each segment and each element is cut out, and nothing is done with them.
import { createReadStream } from 'node:fs';

async function main(path: string): Promise<void> {
  let [rest, elements] = ['', 0];
  for await (const piece of createReadStream(path, 'latin1') as AsyncIterable<string>) {
    const segments = (rest + piece).split('~');
    rest = segments.pop() ?? '';
    for (const segment of segments) elements += segment.split('*').length;
  }
  console.log(elements);
}

void main(process.argv[2] ?? '');
