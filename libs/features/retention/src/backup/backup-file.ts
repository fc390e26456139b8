import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Refusal } from '@cler/fehb';
import { describeError, requireKeys, type KeyRecord } from '@cler/platform';
import { DamagedFile, Keyring, sealStream, unsealStream, type Bytes, type Key } from '@cler/encryption';
import { DumpReader } from '../dump/dump-reader';

// A backup is one line in clear, and then a sealed dump. The line names the key, so that a wrong key is told from
// damage, and ends in a check of its own, so that damage to the line is not taken for a wrong key.
const OPENING = 'CLER backup, ';
const LABEL = /^(CLER backup, key (\d+) ([\da-f]{64})) ([\da-f]{8})\n/;
const LONGEST_LABEL = 200;

export interface BackupManifest {
  kind: 'backup';
  createdAt: string;
  migrations: string[];
  keys: KeyRecord[];
  /** The last value of each sequence that has been used. */
  sequences: { name: string; value: number }[];
}

const checkOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8);

export async function* sealBackup(keyring: Keyring, dump: Bytes): AsyncGenerator<Buffer> {
  const label = `${OPENING}key ${keyring.currentId} ${keyring.fingerprint(keyring.currentId)}`;
  yield Buffer.from(`${label} ${checkOf(label)}\n`);
  yield* sealStream(keyring, dump);
}

export class BackupFile {
  private constructor(
    private readonly path: string,
    private readonly start: number,
    readonly keyring: Keyring,
  ) {}

  /** @param source where the keys came from, for the refusal if they are not the backup's */
  static async open(path: string, keys: readonly Key[], source: string): Promise<BackupFile> {
    const start = await buffer(createReadStream(path, { end: LONGEST_LABEL })).catch((error: unknown) => {
      throw new Refusal('invalid', `${path} cannot be read (${describeError(error)}).`);
    });
    if (!start.toString().startsWith(OPENING))
      throw new Refusal('invalid', `${path} is not a backup as "cler backup" writes it. If it was packed, unpack it.`);
    const [line, label = '', id, fingerprint = '', check] = LABEL.exec(start.toString()) ?? [];
    if (!line || check !== checkOf(label)) throw damaged(path);
    if (keys.length === 0)
      throw new Refusal(
        'invalid',
        `The backup is encrypted with key ${Number(id)}, which is missing from ${source}. Name the file of keys with --keys, or set CLER_KEYS.`,
      );
    requireKeys([{ id: Number(id), fingerprint, status: 'current' }], keys, source, 'the backup');
    return new BackupFile(path, line.length, new Keyring(keys, Number(id)));
  }

  async read<T>(work: (manifest: BackupManifest, reader: DumpReader) => Promise<T>): Promise<T> {
    try {
      return await DumpReader.open(this.dump(), work);
    } catch (error) {
      throw error instanceof DamagedFile ? damaged(this.path) : error;
    }
  }

  private async *dump(): AsyncGenerator<Buffer> {
    try {
      yield* unsealStream(this.keyring, createReadStream(this.path, { start: this.start, highWaterMark: 1 << 20 }));
    } catch (error) {
      // The right key is at hand, so a dump that asks for another is damaged.
      throw error instanceof Refusal ? new DamagedFile() : error;
    }
  }
}

function damaged(path: string): Refusal {
  return new Refusal('invalid', `${path} is damaged or cut short. Use another copy, or another backup.`);
}
