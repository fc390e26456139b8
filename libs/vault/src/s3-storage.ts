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

/** s3://BUCKET/PREFIX?endpoint=URL&region=NAME, with credentials from the usual AWS settings. */
export class S3Storage implements Storage {
  private readonly client: S3Client;
  private readonly bucket: string;
  private readonly prefix: string;

  constructor(url: URL) {
    const endpoint = url.searchParams.get('endpoint') ?? undefined;
    this.bucket = url.hostname;
    this.prefix = url.pathname.replace(/\/*$/, '/').slice(1);
    this.client = new S3Client({
      endpoint,
      forcePathStyle: endpoint !== undefined,
      region: url.searchParams.get('region') ?? 'us-east-1',
      // Many S3-compatible servers lack the newer checksums, and every segment is authenticated anyway.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
    });
  }

  async put(name: string, bytes: Bytes): Promise<void> {
    const params = { ...this.locate(name), Body: Readable.from(bytes, { objectMode: false }) };
    await new Upload({ client: this.client, params, queueSize: 2 }).done();
  }

  async *get(name: string): AsyncGenerator<Buffer> {
    const { Body } = await this.client.send(new GetObjectCommand(this.locate(name)));
    yield* Body as Readable;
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
