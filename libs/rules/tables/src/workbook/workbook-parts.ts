import type { ZipArchive, ZipListing } from '@cler/decoding';
import { Refusal } from '@cler/fehb';
import { posix } from 'node:path';
import { MIB, tooLarge } from '../limits';
import type { TableFile } from '../sheet';
import { isTrue, parseXml, unescaped, UnexpectedXml, type Attributes } from './xml';

const USUAL_PLACE = 'xl/workbook.xml';
/** For the parts that only list others. */
const LONGEST_LIST = 32 * MIB;

export interface SheetPart {
  name: string;
  isHidden: boolean;
  /** Null for a tab without cells, such as a chart's. */
  part: ZipListing | null;
}

export interface WorkbookParts {
  sheets: SheetPart[];
  sharedStrings?: ZipListing;
  styles?: ZipListing;
  countsFrom1904: boolean;
  calculatesOnOpening: boolean;
}

interface Relationship {
  id: string;
  /** The last word of its type. What comes before differs between strict and transitional OOXML. */
  kind: string;
  path: string;
}

/** Part names ignore case, and some writers begin them with a slash or use backslashes. */
const folded = (path: string): string =>
  path.replaceAll('\\', '/').replace(/^\//, '').replaceAll('%20', ' ').toLowerCase();

/** Finds a workbook's parts as ECMA-376 says: through relationships, whatever they are named. */
export class PartFinder {
  private readonly listings: Map<string, ZipListing>;

  constructor(
    private readonly archive: ZipArchive,
    private readonly file: TableFile,
  ) {
    this.listings = new Map(archive.listings.map((listing) => [folded(listing.name), listing]));
  }

  async find(): Promise<WorkbookParts> {
    const path = (await this.relationshipsOf('')).find(({ kind }) => kind === 'officeDocument')?.path ?? USUAL_PLACE;
    const elements = path.endsWith('.bin') ? [] : await this.elementsOf(path, ['sheet', 'workbookPr', 'calcPr']);
    const named = (wanted: string): Attributes[] =>
      elements.filter(([name]) => name === wanted).map(([, attributes]) => attributes);
    const { name, limits } = this.file;
    const tabs = named('sheet');
    if (tabs.length === 0)
      throw new Refusal(
        'invalid',
        `${name} is ${this.otherKind(path)}. Save the table as .xlsx or CSV, and send that.`,
      );
    if (tabs.length > limits.sheets) throw tooLarge(name, limits.sheets, 'sheets');

    const related = await this.relationshipsOf(path);
    const partOf = (wanted: string): ZipListing | undefined =>
      this.listings.get(related.find(({ kind }) => kind === wanted)?.path ?? folded(`xl/${wanted}.xml`));
    return {
      sheets: tabs.map((tab) => this.sheetOf(tab, related)),
      sharedStrings: partOf('sharedStrings'),
      styles: partOf('styles'),
      countsFrom1904: named('workbookPr').some(({ date1904 }) => isTrue(date1904)),
      calculatesOnOpening: named('calcPr').some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad)),
    };
  }

  private sheetOf(tab: Attributes, related: Relationship[]): SheetPart {
    const id = Object.entries(tab).find(([attribute]) => attribute.endsWith(':id'))?.[1];
    const relationship = related.find((candidate) => candidate.id === id);
    const isHidden = (tab.state ?? 'visible') !== 'visible';
    // Excel lists an old macro module as a hidden tab with no part.
    const part = (relationship ? relationship.kind === 'worksheet' : !isHidden)
      ? this.listings.get(relationship?.path ?? '')
      : null;
    if (part === undefined) throw new UnexpectedXml();
    return { name: unescaped(tab.name ?? ''), isHidden, part };
  }

  private otherKind(path: string): string {
    if (path.endsWith('.bin')) return 'a binary workbook (.xlsb)';
    return this.listings.has('content.xml') ? 'an OpenDocument file (.ods)' : 'a document, but no Excel workbook';
  }

  private async relationshipsOf(path: string): Promise<Relationship[]> {
    const { dir, base } = posix.parse(path);
    const elements = await this.elementsOf(posix.join(dir, '_rels', `${base}.rels`), ['Relationship']);
    return elements.map(([, { Id = '', Type = '', Target = '' }]) => ({
      id: Id,
      kind: posix.basename(Type),
      path: folded(posix.resolve('/', dir, unescaped(Target).replaceAll('\\', '/'))),
    }));
  }

  private async elementsOf(path: string, names: string[]): Promise<[name: string, attributes: Attributes][]> {
    const elements: [string, Attributes][] = [];
    const part = this.listings.get(path);
    if (!part) return elements;
    const { name: fileName, limits } = this.file;
    if (part.size > LONGEST_LIST) throw tooLarge(fileName, LONGEST_LIST / MIB, 'MiB of names and links');
    await parseXml(this.archive.read(part), {
      open(name, attributes) {
        if (names.includes(name) && elements.push([name, attributes()]) > 10 * limits.sheets)
          throw tooLarge(fileName, limits.sheets, 'sheets');
      },
    });
    return elements;
  }
}
