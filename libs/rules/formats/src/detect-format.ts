import { decodeText, isWorkbook, peek, unpack, Unreadable, type Chunks, type Source } from '@cler/decoding';
import { layoutTableOf, sideOf, type Reference, type Submitter } from '@cler/fehb';
import { markOf, movesOnlyFields, tryHeader, type Header, type LayoutOwner } from '@cler/layouts';
import { startsAsX12 } from '@cler/x12';
import { Readable } from 'node:stream';
import type { SubmittedFile } from './submitted-file';

export type Format = { kind: 'standard' | 'x12-834' | 'roster' } | { kind: 'own-layout'; owner: LayoutOwner };

const HEAD_BYTES = 16_384;
const ENROLLMENT_LINE = /^\s*([HF][PC][^,;|\t\n]{8}\d{8}|D[^,;|\t\n]{8}[\d ]{27})/im;
// A line with a long number is a record, even if a name such as "Kassner, Lee" makes it look like headings.
const HEADING_ROW = /^(?=.*[,;|\t])(?!.*\d{5}).*(ssn|social.security|last.?name|surname|enrollment.?code)/im;
const SEPARATED = /^\s*(?:[^,;|\t\r\n]*[,;|\t]){3}/;
const TABLE_NAME = /\.(csv|tsv|xls[xmb]?|ods)(\.gz|\.zip)?$/i;

export function submitterById(reference: Reference, id = ''): Submitter | undefined {
  return reference.submitter(sideOf(id), id);
}

export function allSubmitters({ data }: Reference): Submitter[] {
  return [...data.offices, ...data.carriers];
}

/** Null unless the submitter's layout has a header, footer, mark or packed field of its own. */
function layoutOwnerOf(submitter: Submitter | undefined): LayoutOwner | null {
  const table = layoutTableOf(submitter?.layout);
  if (!submitter || !table || movesOnlyFields(table)) return null;
  return { id: submitter.id, ediId: submitter.ediId, side: sideOf(submitter.id), table };
}

/** The start of a file, unpacked. It is empty where the packing is damaged, which the reading will report. */
export async function headOf(source: Source): Promise<Buffer> {
  const iterator = source()[Symbol.asyncIterator]();
  try {
    const { head, chunks } = await peek(
      await unpack({ [Symbol.asyncIterator]: () => iterator }, new Set()),
      HEAD_BYTES,
    );
    // A generator that has not begun would not close the steps before it.
    const rest = chunks[Symbol.asyncIterator]();
    await rest.next();
    await rest.return?.();
    return head;
  } catch (error) {
    if (error instanceof Unreadable) return Buffer.alloc(0);
    throw error;
  } finally {
    await iterator.return?.();
  }
}

async function namedByHeader(head: Buffer, owner: LayoutOwner | null): Promise<string | null> {
  try {
    return owner && (await tryHeader(Readable.from([head]) as Chunks, owner));
  } catch (error) {
    if (error instanceof Unreadable) return null;
    throw error;
  }
}

async function soleOwnerOf(head: Buffer, reference: Reference): Promise<LayoutOwner | null> {
  const owners: LayoutOwner[] = [];
  for (const owner of allSubmitters(reference).map(layoutOwnerOf))
    if (owner?.table.header?.fields.submitter && (await namedByHeader(head, owner)) === owner.id) owners.push(owner);
  return owners.length === 1 ? (owners[0] ?? null) : null;
}

/** The formats that a file's start shows whoever sent it. */
export function evidentKindOf(head: Buffer): 'x12-834' | 'roster' | null {
  const { text } = decodeText(head);
  if (startsAsX12(Buffer.from(text))) return 'x12-834';
  return isWorkbook(head) || (HEADING_ROW.test(text) && !ENROLLMENT_LINE.test(text)) ? 'roster' : null;
}

export function mayBeRoster(head: Buffer, name: string): boolean {
  const { text } = decodeText(head);
  return !ENROLLMENT_LINE.test(text) && (TABLE_NAME.test(name) || SEPARATED.test(text));
}

/** A submitter with a layout of its own may still send a standard file, such as one that `cler convert` printed. */
async function formatUnderStandardHeader(file: SubmittedFile, owner: LayoutOwner | null): Promise<Format> {
  if (!owner) return { kind: 'standard' };
  const named = owner.table.header === undefined ? owner.id : await namedByHeader(await headOf(file.source), owner);
  return named === owner.id || named === '' ? { kind: 'own-layout', owner } : { kind: 'standard' };
}

/** Tells a file's format. `standard` is its first line, where that reads as a standard header. */
export async function detectFormat(
  file: SubmittedFile,
  standard: Header | null,
  reference: Reference,
): Promise<Format> {
  const named = standard && reference.submitter(standard.side, standard.submitter);
  if (named) return formatUnderStandardHeader(file, layoutOwnerOf(named));

  const head = await headOf(file.source);
  const evident = evidentKindOf(head);
  if (evident) return { kind: evident };

  const sender = layoutOwnerOf(submitterById(reference, file.known?.from));
  const bySendersLayout = await namedByHeader(head, sender);
  const fitsSender =
    sender && (bySendersLayout === sender.id || (bySendersLayout === '' && markOf(sender.table, 'header')));
  const owner = fitsSender ? sender : await soleOwnerOf(head, reference);
  if (owner) return { kind: 'own-layout', owner };
  if (mayBeRoster(head, file.name) && (!sender || SEPARATED.test(decodeText(head).text))) return { kind: 'roster' };
  return sender && !(standard && ENROLLMENT_LINE.test(decodeText(head).text))
    ? { kind: 'own-layout', owner: sender }
    : { kind: 'standard' };
}
