import { Readable } from 'node:stream';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  NotFound,
  paginateListObjectsV2,
  S3Client,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import type { Bytes } from './sealed-stream';
import type { Storage } from './storage';

const DEFAULT_TIMEOUT_SECONDS = 30;
// S3 takes 10,000 parts, so this allows 78 GiB. The largest upload that a setting can allow is 64 GiB.
const PART_BYTES = 8 << 20;

/** s3://BUCKET/PREFIX?endpoint=URL&region=NAME&timeout=SECONDS, with credentials from the usual AWS settings. */
export class S3Storage implements Storage {
  private readonly client: S3Client;
  private readonly bucket: string;
  private readonly prefix: string;

  constructor(url: URL) {
    const endpoint = url.searchParams.get('endpoint') ?? undefined;
    const regions = [url.searchParams.get('region'), process.env.AWS_REGION, process.env.AWS_DEFAULT_REGION];
    const timeoutMs = 1000 * Number(url.searchParams.get('timeout') ?? DEFAULT_TIMEOUT_SECONDS);
    this.bucket = url.hostname;
    this.prefix = url.pathname.replace(/\/*$/, '/').slice(1);
    this.client = new S3Client({
      endpoint,
      forcePathStyle: endpoint !== undefined,
      region: regions.find(Boolean) ?? 'us-east-1',
      // AWS_REGION says where this process runs, which need not be where the bucket is.
      followRegionRedirects: true,
      // These limit silence, since a large file may take any time. The client tries each call three times.
      requestHandler: { connectionTimeout: timeoutMs, socketTimeout: timeoutMs },
      // Many S3-compatible servers lack the newer checksums, and every segment is authenticated anyway.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
    });
  }

  async put(name: string, bytes: Bytes): Promise<void> {
    const params = { ...this.locate(name), Body: Readable.from(bytes, { objectMode: false }) };
    await new Upload({ client: this.client, params, partSize: PART_BYTES, queueSize: 2 }).done();
  }

  /** A reader that pauses looks like a silent store and loses its connection, so a read goes on where it broke off. */
  async *get(name: string): AsyncGenerator<Buffer> {
    let offset = 0;
    let rest: { Range: string; IfMatch: string | undefined } | undefined;
    for (;;) {
      const start = offset;
      const { Body, ETag } = await this.client.send(new GetObjectCommand({ ...this.locate(name), ...rest }));
      try {
        for await (const chunk of Body as AsyncIterable<Buffer>) {
          offset += chunk.length;
          yield chunk;
        }
        return;
      } catch (error) {
        if (offset === start) throw error;
        rest = { Range: `bytes=${offset}-`, IfMatch: ETag };
      }
    }
  }

  async remove(name: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand(this.locate(name)));
  }

  async writtenAt(name: string): Promise<Date | null> {
    try {
      return (await this.client.send(new HeadObjectCommand(this.locate(name)))).LastModified ?? null;
    } catch (error) {
      if (error instanceof NotFound) return null;
      throw error;
    }
  }

  async *list(): AsyncGenerator<{ name: string; writtenAt: Date }> {
    for await (const page of paginateListObjectsV2(
      { client: this.client },
      { Bucket: this.bucket, Prefix: this.prefix },
    )) {
      for (const { Key, LastModified } of page.Contents ?? []) {
        if (Key && LastModified) yield { name: Key.slice(this.prefix.length), writtenAt: LastModified };
      }
    }
  }

  private locate(name: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: this.prefix + name };
  }
}
