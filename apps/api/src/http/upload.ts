import type { Readable } from 'node:stream';
import { formatCount, Refusal } from '@cler/fehb';
import { applyDecorators, SetMetadata } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import busboy from 'busboy';
import type { Request } from 'express';
import { createZodDto } from 'nestjs-zod';
import { z } from 'zod';

export const TAKES_FILE = Symbol('the body is a file');

export const fileName = z.object({ name: z.string().max(1000).optional().describe("The file's name.") });
export class FileName extends createZodDto(fileName) {}

export interface Upload {
  name: string;
  bytes: AsyncIterable<Buffer>;
}

export function TakesFile(): MethodDecorator {
  return applyDecorators(
    SetMetadata(TAKES_FILE, true),
    ApiConsumes('application/octet-stream'),
    ApiBody({
      description: 'The file as the body, of any type, or as the multipart field `file`.',
      schema: { type: 'string', format: 'binary' },
    }),
  );
}

/** The request's file as a stream, which throws if the request breaks off or passes the limit. */
export async function uploadOf(
  request: Request,
  name: string | undefined,
  maxBytes: number,
  ifTooLarge = 'Send it in parts, or compressed.',
): Promise<Upload> {
  const tooLarge = new Refusal(
    'too-large',
    `The file is over the limit of ${formatCount(maxBytes / 2 ** 20)} MiB. ${ifTooLarge}`,
  );
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge;
  const part = request.is('multipart/form-data') ? await filePartOf(request) : { stream: request, filename: undefined };
  return { name: name ?? part.filename ?? 'upload', bytes: limited(part.stream, maxBytes, tooLarge) };
}

function filePartOf(request: Request): Promise<{ stream: Readable; filename: string | undefined }> {
  const noFile = new Refusal(
    'invalid',
    'The form has no file in a field named "file". Add one, or send the file as the body.',
  );
  return new Promise<{ stream: Readable; filename: string | undefined }>((resolve, reject) => {
    const form = busboy({ headers: request.headers, defParamCharset: 'utf8', limits: { parts: 20, fieldSize: 1024 } });
    form.on('file', (field, stream, { filename }) => {
      // The reader of the stream meets the same error.
      stream.on('error', reject);
      if (field === 'file') resolve({ stream, filename });
      else stream.resume();
    });
    form.on('error', reject).on('close', reject);
    request.on('error', (error) => form.destroy(error)).pipe(form);
  }).catch(() => Promise.reject(noFile));
}

async function* limited(stream: Readable, maxBytes: number, tooLarge: Refusal): AsyncGenerator<Buffer> {
  let size = 0;
  try {
    // The connection stays open when reading stops early, so that the refusal can be sent.
    for await (const chunk of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > maxBytes) break;
      yield chunk;
    }
  } catch {
    throw new Refusal('invalid', 'The upload broke off, and nothing of it was kept. Send the file again.');
  } finally {
    if (size <= maxBytes) stream.resume();
  }
  if (size > maxBytes) throw tooLarge;
}
