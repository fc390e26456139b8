import { isWorkbook, otherFormatOf, peek, toUtf8, unpack, type Chunks, type Source } from '@cler/decoding';
import { Refusal } from '@cler/fehb';
import { MIB, tooLarge } from './limits';
import type { Sheet, TableFile } from './sheet';
import { textSheets } from './text-sheets';

const HEAD = 512;
const SAVE_AS = 'Open it in Excel, save it as an .xlsx workbook or as CSV with no password, and send that.';

export interface OpenTable {
  /** A workbook's tabs, or text as each separator splits it. */
  sheets: Sheet[];
  close?: () => Promise<void>;
}

async function headOf(chunks: Chunks): Promise<Buffer> {
  const peeked = await peek(chunks, HEAD);
  // Beginning to read and leaving off is what closes the source.
  for await (const chunk of peeked.chunks) if (chunk.length > 0) break;
  return peeked.head;
}

function unpacked({ source, name, limits }: TableFile): Source {
  return async function* () {
    let bytes = 0;
    for await (const chunk of await unpack(source(), new Set())) {
      if ((bytes += chunk.length) > limits.bytes) throw tooLarge(name, limits.bytes / MIB, 'MiB');
      yield chunk;
    }
  };
}

/** Opens text or a workbook, whichever the bytes are, also inside a gzip or zip. */
export async function openTable(received: TableFile): Promise<OpenTable> {
  const file = { ...received, source: unpacked(received) };
  const head = await headOf(file.source());
  if (head.length === 0) throw new Refusal('invalid', `${file.name} is empty.`);
  if (isWorkbook(head)) {
    const { workbookSheets } = await import('./workbook/workbook-sheets.js');
    return workbookSheets(file);
  }
  const other = otherFormatOf(head) ?? otherFormatOf(await headOf(await toUtf8(file.source(), new Set())));
  if (other) throw new Refusal('invalid', `${file.name} is ${other.what}. ${other.remedy ?? SAVE_AS}`);
  return { sheets: await textSheets(file) };
}
