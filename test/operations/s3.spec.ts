// A server that speaks as much of S3 as each fault needs. libs/platform/encryption tests the ordinary calls on a whole one.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { Settings } from '@cler/platform';
import { FileStore, generateKey } from '@cler/encryption';

const MIB = 1 << 20;

let answer: (request: IncomingMessage, response: ServerResponse) => unknown;
const server = createServer((request, response) => answer(request, response));

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
beforeEach(() => {
  Object.assign(process.env, { AWS_ACCESS_KEY_ID: 'test', AWS_SECRET_ACCESS_KEY: 'test' });
  Object.assign(process.env, { AWS_REGION: '', AWS_DEFAULT_REGION: '' });
});
afterEach(() => server.closeAllConnections());
afterAll(() => once(server.close(), 'close'));

async function bucket(query = '') {
  const location = `s3://cler/files?endpoint=http://127.0.0.1:${(server.address() as AddressInfo).port}${query}`;
  return (await FileStore.open({ location, keys: [generateKey(1)], currentId: 1 })).storage;
}

it('ends every call to a silent store', async () => {
  answer = () => undefined;
  const storage = await bucket('&timeout=1');
  const calls = [
    storage.put('small', [Buffer.from('a')]),
    storage.put('large', [Buffer.alloc(9 * MIB)]),
    buffer(storage.get('a')),
    storage.remove('a'),
    storage.writtenAt('a'),
    storage.list()[Symbol.asyncIterator]().next(),
  ];
  expect(await Promise.all(calls.map((call) => call.catch(({ name }) => name)))).toEqual(
    calls.map(() => 'TimeoutError'),
  );
});

describe('a read that falls silent halfway', () => {
  const content = randomBytes(3000);

  /** Sends the next 1,000 bytes of the file, but none past `limit`. */
  const inPieces = (limit: number) => (request: IncomingMessage, response: ServerResponse) => {
    const start = Number(/\d+/.exec(request.headers.range ?? '0')[0]);
    if (start && request.headers['if-match'] !== '"one"') return response.writeHead(412).end();
    response.writeHead(start ? 206 : 200, { 'content-length': content.length - start, etag: '"one"' }).flushHeaders();
    response.write(content.subarray(start, Math.min(start + 1000, limit)));
    if (start + 1000 === content.length) response.end();
  };

  it('goes on where it stopped', async () => {
    answer = inPieces(content.length);
    expect((await buffer((await bucket('&timeout=1')).get('a'))).equals(content)).toBe(true);
  });

  it('fails once nothing more comes', async () => {
    answer = inPieces(1000);
    await expect(buffer((await bucket('&timeout=1')).get('a'))).rejects.toThrow('timed out');
  });
});

it.each([
  [{}, '', 'us-east-1'],
  [{ AWS_DEFAULT_REGION: 'us-gov-east-1' }, '', 'us-gov-east-1'],
  [{ AWS_REGION: 'us-gov-west-1', AWS_DEFAULT_REGION: 'us-gov-east-1' }, '', 'us-gov-west-1'],
  [{ AWS_REGION: 'us-gov-west-1' }, '&region=us-east-2', 'us-east-2'],
])('with %j and "%s", signs for %s', async (environment, query, region) => {
  Object.assign(process.env, environment);
  let signature: string;
  answer = ({ headers }, response) => {
    signature = headers.authorization;
    response.writeHead(204).end();
  };
  await (await bucket(query)).remove('a');
  expect(signature).toContain(`/${region}/s3/aws4_request`);
});

it('cuts parts so that the largest upload that a setting allows fits in 10,000', async () => {
  const parts: number[] = [];
  answer = async (request, response) => {
    const { length } = await buffer(request);
    if (request.method === 'PUT') parts.push(length);
    response.setHeader('etag', '"part"').end('<Result><UploadId>1</UploadId></Result>');
  };
  await (await bucket()).put('a', [Buffer.alloc(20 * MIB)]);
  expect(parts.length).toBeGreaterThan(1);
  const largest = Math.floor((Math.max(...parts) * 10_000) / MIB / 1.01);
  expect(() => new Settings({ CLER_MAX_UPLOAD_MIB: String(largest) })).toThrow('Correct these settings');
});

it.each(['0', 'soon', ''])('refuses a timeout of "%s"', (timeout) => {
  expect(() => new Settings({ CLER_FILES: `s3://cler?timeout=${timeout}` })).toThrow('Correct these settings');
});
