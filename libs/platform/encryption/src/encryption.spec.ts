import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import S3rver from 's3rver';
import { DamagedFile, FileStore, generateKey, Keyring, Rekeyer, sealStream, unsealStream } from '.';

const keys = [generateKey(1), generateKey(2)];
const keyring = new Keyring(keys, 1);
const MIB = 1 << 20;

describe('tokens', () => {
  it('are equal for equal values, and can be read back under a later key', () => {
    expect(keyring.token('010231227')).toEqual(keyring.token('010231227'));
    expect(new Keyring(keys, 2).readToken(keyring.token('01000001 MUÑOZ-1234567890'))).toBe(
      '01000001 MUÑOZ-1234567890',
    );
  });

  it('are the same one by one as in a batch', () => {
    const blocks = Buffer.from('010231227'.padEnd(16, '\0') + '010232464'.padEnd(16, '\0'));
    expect(keyring.tokenBlocks(blocks).subarray(16)).toEqual(keyring.token('010232464').subarray(1));
  });

  it.each([[[]], [['010231227', 'MUÑOZ']], [['010231227', '', '01000001 MUÑOZ-1234567890']]])(
    'of %j are those of each',
    (texts) => {
      expect(keyring.tokens(texts)).toEqual(texts.map((text) => keyring.token(text)));
    },
  );

  it('of one block are read back like longer ones', () => {
    expect(['A', '16 characters...'].map((text) => keyring.readToken(keyring.token(text)))).toEqual([
      'A',
      '16 characters...',
    ]);
  });

  it('name the key that is missing', () => {
    expect(() => new Keyring([keys[1]], 2).readToken(keyring.token('x'))).toThrow('key 1, which is missing');
  });
});

describe('moving to another key', () => {
  const later = new Keyring(keys, 2);

  it.each(['010231227', '01000001 MUÑOZ-1234567890', ''])('gives "%s" the token that the new key gives it', (text) => {
    const token = keyring.token(text);
    new Rekeyer(later).token(token);
    expect(token).toEqual(later.token(text));
  });

  it('seals a value anew, and counts a damaged one but leaves it as it is', () => {
    const rekeyer = new Rekeyer(later);
    const [good, damaged] = [keyring.sealJson('note'), keyring.sealJson('note').subarray(0, -1)];
    for (const value of [good, damaged]) rekeyer.sealed(value);
    expect(new Keyring([keys[1]], 2).unsealJson(good)).toBe('note');
    expect([damaged[0], rekeyer.damaged]).toEqual([1, 1]);
  });
});

describe('sealed streams', () => {
  it.each([0, 1, MIB, MIB + 1, 2 * MIB])('give back %i bytes', async (size) => {
    const plain = randomBytes(size);
    const sealed = await buffer(sealStream(keyring, [plain.subarray(0, 7), plain.subarray(7)]));
    expect((await buffer(unsealStream(keyring, [sealed]))).equals(plain)).toBe(true);
  });

  it.each([
    [
      'a changed byte',
      (sealed) => Buffer.concat([sealed.subarray(0, 40), Buffer.of(sealed[40] ^ 1), sealed.subarray(41)]),
    ],
    ['a lost last segment', (sealed) => sealed.subarray(0, 22 + MIB + 16)],
    ['a header alone', (sealed) => sealed.subarray(0, 22)],
  ])('notice %s', async (_, damage) => {
    const sealed = await buffer(sealStream(keyring, [randomBytes(MIB + 100)]));
    await expect(buffer(unsealStream(keyring, [damage(sealed)]))).rejects.toThrow(DamagedFile);
  });
});

describe.each(['folder', 'bucket'])('a file store in a %s', (kind) => {
  let folder, server, store: FileStore;

  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), 'cler-store-'));
    let location = folder;
    if (kind === 'bucket') {
      Object.assign(process.env, { AWS_ACCESS_KEY_ID: 'S3RVER', AWS_SECRET_ACCESS_KEY: 'S3RVER' });
      server = new S3rver({
        address: '127.0.0.1',
        port: 0,
        silent: true,
        directory: folder,
        configureBuckets: [{ name: 'cler' }],
      });
      location = `s3://cler/files?endpoint=http://127.0.0.1:${(await server.run()).port}`;
    }
    store = await FileStore.open({ location, keys, currentId: 1 });
  });

  afterAll(async () => {
    await server?.close();
    await rm(folder, { recursive: true });
  });

  const names = async () => {
    const found = [];
    for await (const { name } of store.storage.list()) found.push(name);
    return found;
  };

  it('keeps a large file encrypted, lists it and removes it', async () => {
    const plain = Buffer.from('D01000001010231227\n'.repeat(400_000));
    await store.write('transmissions/one', [plain]);
    expect((await buffer(store.read('transmissions/one'))).equals(plain)).toBe(true);
    expect((await buffer(store.storage.get('transmissions/one'))).includes('010231227')).toBe(false);
    expect(await names()).toEqual(['transmissions/one']);
    expect([await store.has('transmissions/one'), await store.keyIdOf('transmissions/one')]).toEqual([true, 1]);
    await store.remove('transmissions/one');
    expect(await store.has('transmissions/one')).toBe(false);
    expect(await names()).toEqual([]);
  });

  it('keeps files apart that are written and read at once, after a reader has given up', async () => {
    const files = Array.from({ length: 8 }, (_, index) => ({
      name: `many/${index}`,
      plain: randomBytes(index * 400_000),
    }));
    await Promise.all(files.map(({ name, plain }) => store.write(name, [plain])));
    const abandoned = store.read('many/7');
    const { value: start } = await abandoned.next();
    await abandoned.return(undefined);
    const read = await Promise.all(files.map(({ name }) => buffer(store.read(name))));
    expect(read.map((bytes, index) => bytes.equals(files[index].plain))).toEqual(files.map(() => true));
    expect(start.equals(files[7].plain.subarray(0, MIB))).toBe(true);
    await Promise.all(files.map(({ name }) => store.remove(name)));
  });

  it('keeps nothing of a write that breaks off', async () => {
    async function* broken() {
      yield randomBytes(2 * MIB);
      throw new Error('connection lost');
    }
    await expect(store.write('transmissions/two', broken())).rejects.toThrow('connection lost');
    expect(await names()).toEqual([]);
  });
});
