import { pipeline } from 'node:stream/promises';
import { ApiResponse } from '@nestjs/swagger';
import type { Response } from 'express';

export interface Download {
  /** Its ending gives the media type. */
  name: string;
  content: AsyncIterable<Uint8Array | string> | Uint8Array;
}

export function GivesFile(...mediaTypes: string[]): MethodDecorator {
  const content = Object.fromEntries(
    mediaTypes.map((type) => [type, { schema: { type: 'string', format: 'binary' } }]),
  );
  return ApiResponse({ status: 200, description: 'The file.', content });
}

/** Streams a file. An error before its first bytes is answered as a problem; a later one cuts the connection. */
export async function send(response: Response, { name, content }: Download): Promise<void> {
  if (content instanceof Uint8Array) return void response.attachment(name).end(content);
  const chunks = content[Symbol.asyncIterator]();
  try {
    const first = await chunks.next();
    response.attachment(name);
    if (first.done) return void response.end();
    response.write(first.value);
    await pipeline({ [Symbol.asyncIterator]: () => chunks }, response, { end: false });
    response.end();
  } finally {
    await chunks.return?.();
  }
}
