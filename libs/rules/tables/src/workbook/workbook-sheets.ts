import { Damaged, ZipArchive, type ZipListing } from '@cler/decoding';
import { maskSsnsIn, Refusal } from '@cler/fehb';
import { EXCEL_DAY_ZERO } from '../day-cell';
import { MIB, tooLarge } from '../limits';
import { openingOf, type Sheet, type SheetRow, type TableFile } from '../sheet';
import { readMergedRanges, type MergedRange } from './merged-cells';
import { SharedStrings } from './shared-strings';
import { rowsOf, type WorkbookContent } from './sheet-rows';
import { readStyles } from './styles';
import { PartFinder, type SheetPart } from './workbook-parts';
import { UnexpectedXml } from './xml';

const DAY_ZERO_1904 = '1904-01-01';
const LONGEST_SHEET_NAME = 100;
/** The first rows of all sheets are kept, and a few bytes can stand for a long shared string or a far-off cell. */
const OPENINGS_SIZE = 10_000_000;
/** Sheets shrink ten- to thirtyfold, and several hundredfold if their rows repeat and have no addresses. */
const PACKING = { ratio: 200, bytesAtAnyRatio: 512 * MIB };

/** Only a wrong checksum or a missing end proves damage. Anything else may be a form that this reader does not know. */
function refusalFor(error: unknown, fileName: string): unknown {
  const remedy = 'Open it in Excel, save it again as .xlsx or CSV, and send that.';
  if (error instanceof Damaged) return new Refusal('invalid', `${fileName} is damaged or cut short. ${remedy}`);
  if (error instanceof UnexpectedXml)
    return new Refusal('invalid', `${fileName} is written in a way that CLER cannot read. ${remedy}`);
  return error;
}

function checkSize(parts: (ZipListing | null | undefined)[], { name, limits }: TableFile): void {
  const sum = (figure: 'size' | 'packedSize'): number => parts.reduce((all, part) => all + (part?.[figure] ?? 0), 0);
  if (sum('size') > limits.unpackedBytes) throw tooLarge(name, limits.unpackedBytes / MIB, 'MiB unpacked');
  if (sum('size') > Math.max(PACKING.bytesAtAnyRatio, sum('packedSize') * PACKING.ratio))
    throw tooLarge(name, PACKING.ratio, 'times its size when unpacked');
}

async function mergedRangesOf(sheets: SheetPart[], archive: ZipArchive, file: TableFile): Promise<MergedRange[][]> {
  const all: MergedRange[][] = [];
  let room = file.limits.mergedRanges;
  for (const { part } of sheets) {
    const ranges = part ? await readMergedRanges(archive.read(part), room) : [];
    if ((room -= ranges.length) < 0) throw tooLarge(file.name, file.limits.mergedRanges, 'merged ranges');
    all.push(ranges);
  }
  return all;
}

async function sheetsOf(archive: ZipArchive, file: TableFile): Promise<Sheet[]> {
  const parts = await new PartFinder(archive, file).find();
  const { sharedStrings, styles, calculatesOnOpening } = parts;
  checkSize([sharedStrings, styles, ...parts.sheets.map(({ part }) => part)], file);
  const dayZero = parts.countsFrom1904 ? DAY_ZERO_1904 : EXCEL_DAY_ZERO;
  const content: WorkbookContent = {
    file,
    strings: new SharedStrings(),
    styles: styles ? await readStyles(archive.read(styles), dayZero) : [],
    calculatesOnOpening,
  };
  if (sharedStrings) await content.strings.load(archive.read(sharedStrings), sharedStrings.size, file);

  const ranges = await mergedRangesOf(parts.sheets, archive, file);
  const sheets: Sheet[] = [];
  let room = OPENINGS_SIZE;
  for (const [index, { name: written, isHidden, part }] of parts.sheets.entries()) {
    const name = maskSsnsIn(written).slice(0, LONGEST_SHEET_NAME);
    async function* rows(): AsyncGenerator<SheetRow[]> {
      try {
        if (part) yield* rowsOf(archive.read(part), content, ranges[index] ?? []);
      } catch (error) {
        throw refusalFor(error, file.name);
      }
    }
    const opening = await openingOf(rows(), file.limits.titleRows);
    room -= opening.flatMap(({ cells }) => cells).reduce((size, cell) => size + 1 + cell.length, 0);
    if (room < 0) throw tooLarge(file.name, OPENINGS_SIZE, 'cells and characters in the first rows of its sheets');
    sheets.push({ name, isHidden, dayZero, opening, rows, format: () => `sheet "${name}"` });
  }
  return sheets;
}

/** Every tab of a workbook, in order. Call `close` when no more rows are needed. */
export async function workbookSheets(file: TableFile): Promise<{ sheets: Sheet[]; close: () => Promise<void> }> {
  let archive: ZipArchive | undefined;
  const close = async (): Promise<void> => archive?.close();
  try {
    archive = await ZipArchive.open(file.source);
    return { sheets: await sheetsOf(archive, file), close };
  } catch (error) {
    await close();
    throw refusalFor(error, file.name);
  }
}
