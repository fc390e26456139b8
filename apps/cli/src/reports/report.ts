import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { catalogueFor, FORMATS, reportQuery, ReportService, ReportsModule } from '@cler/reports';
import { readFlags } from '../access/flags';
import type { ServerOptions } from '../server/settings';
import { withServices } from '../server/with-services';

export interface ReportOptions extends ServerOptions {
  format?: string;
  out?: string;
}

export async function report(name: string | undefined, options: ReportOptions): Promise<void> {
  if (!name) {
    list();
    return;
  }
  const { out } = options;
  const ending = FORMATS.find((format) => `.${format}` === extname(out ?? '').toLowerCase());
  const asText = Object.fromEntries(Object.entries(options).map(([flag, value]) => [flag, String(value)]));
  const query = readFlags(reportQuery, { format: ending ?? 'csv', ...asText });
  if (!out && process.stdout.isTTY && (query.format === 'xlsx' || query.format === 'pdf'))
    throw new Refusal('invalid', 'A terminal cannot show this format. Name a file with --out.');

  await withServices(options, [ReportsModule], async (app) => {
    const { content } = await app.get(ReportService).download(Caller.COMMAND_LINE, name, query);
    await (out ? save(content, out) : print(content));
  });
}

function list(): void {
  const reports = catalogueFor(Caller.COMMAND_LINE);
  const width = Math.max(...reports.map(({ name }) => name.length));
  for (const { name, description } of reports) console.log(`${name.padEnd(width)}  ${description}`);
}

async function print(content: AsyncIterable<Buffer>): Promise<void> {
  await pipeline(content, process.stdout, { end: false }).catch((error: unknown) => {
    // A reader such as `head` has seen enough.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  });
}

/** Half a report never takes the file's name, and only its owner may read the whole one. */
async function save(content: AsyncIterable<Buffer>, path: string): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(content, createWriteStream(partial, { mode: 0o600 }));
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    const { syscall, code } = error as NodeJS.ErrnoException;
    if (syscall !== 'open' && syscall !== 'rename') throw error;
    throw new Refusal(
      'invalid',
      `${path} cannot be written (${code ?? syscall}). Name a file in a folder that you may write to.`,
    );
  }
  console.error(`Wrote ${path}.`);
}
