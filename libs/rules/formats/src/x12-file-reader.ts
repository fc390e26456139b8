import { toUtf8, unpack, Unreadable, type Chunks, type Source } from '@cler/decoding';
import { compactDay, formatCount, maskSsnsIn, sideOf, type Reference, type Submitter } from '@cler/fehb';
import { completeHeading, describeTraits, NO_VALUES, type Header, type Traits } from '@cler/layouts';
import { Reader834, readHeading, type FamilyMember, type Heading834, type Subscriber } from '@cler/x12';
import { ConvertingReader } from './converting-reader';
import { allSubmitters, submitterById } from './detect-format';
import type { FormatFault, Known, Original, SubmittedFile } from './submitted-file';

const VERSIONS = ['005010X220A1', '004010X095A1'];
const LONGEST_ID = 15;

export async function* x12TextOf(source: Source, traits: Traits): AsyncGenerator<Buffer> {
  const iterator = source()[Symbol.asyncIterator]();
  try {
    const chunks: Chunks = { [Symbol.asyncIterator]: () => iterator };
    yield* await toUtf8(await unpack(chunks, traits), traits);
  } finally {
    await iterator.return?.();
  }
}

export class X12FileReader extends ConvertingReader<Subscriber> {
  private readonly known: Known;
  private version = '';
  private reader: Reader834 | null = null;

  constructor(
    private readonly file: SubmittedFile,
    private readonly reference: Reference,
  ) {
    super();
    this.known = file.known ?? {};
  }

  get detected(): string {
    const version = /^\d{6}X\d{3}(A\d)?$/.test(this.version) ? ` (${this.version})` : '';
    // An 834 is told from ASCII value by value, so only an encoding that its first bytes show is named.
    return [`X12 834${version}`, ...describeTraits(this.traits).split(', ')]
      .filter((words) => words !== 'UTF-8')
      .join(', ');
  }

  get faults(): FormatFault[] {
    return this.reader?.faults ?? [];
  }

  get original(): Partial<Original> {
    if (!this.reader) return {};
    const { counts, notices, interchanges } = this.reader;
    const otherVersion = {
      where: 'GS08',
      message: `It is neither ${VERSIONS.join(' nor ')}. The file was read as if it were.`,
    };
    const all = VERSIONS.includes(this.version) ? notices : [otherVersion, ...notices];
    return { ...counts, notices: all, interchanges, preview: this.preview };
  }

  async readHeader(): Promise<Header | null> {
    try {
      this.header = this.headerOf(await readHeading(x12TextOf(this.file.source, this.traits)));
      this.side = this.header.side;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.obstacle = error.message;
    }
    return this.header;
  }

  async *readFamily(): AsyncGenerator<FamilyMember[]> {
    if (!this.header) return;
    for await (const { family } of this.open(this.header, true).read(x12TextOf(this.file.source, this.traits)))
      yield family;
  }

  protected async *items(header: Header): AsyncGenerator<Subscriber[]> {
    for await (const { subscribers } of this.open(header, false).read(x12TextOf(this.file.source, this.traits)))
      yield subscribers;
  }

  protected placeOf({ segment }: Subscriber): string {
    return `segment ${formatCount(segment)}`;
  }

  private open({ side, submitter, asOfDate }: Header, withFamily: boolean): Reader834 {
    const format = this.reference.submitter(side, submitter)?.layout;
    const movedFields = format?.format === 'x12-834' ? format.fields : {};
    const refusesTests = this.known.refusesTests ?? false;
    const ownOffice = this.reference.office(submitter)?.id ?? '';
    return (this.reader = new Reader834({ side, ownOffice, asOfDate, movedFields, refusesTests, withFamily }));
  }

  private senderNamed(code: string): Submitter | undefined {
    const { reference } = this;
    return submitterById(reference, code) ?? allSubmitters(reference).find(({ ediId }) => ediId === code);
  }

  private headerOf({ sender, version, asOfDate }: Heading834): Header {
    const { from, asOf, processingCode, overrides } = this.known;
    const code = (overrides ? (from ?? sender) : sender || from) ?? '';
    const id = this.senderNamed(code)?.id;
    const date = overrides && asOf ? compactDay(asOf) : asOfDate;
    const values = { ...NO_VALUES, ...(date && { asOf: date }), processingCode: (overrides && processingCode) || 'R' };
    this.version = version;
    return {
      line: 0,
      // Most 834s come from carriers.
      side: sideOf(id ?? from ?? ''),
      submitter: id ?? maskSsnsIn(code).slice(0, LONGEST_ID),
      ...completeHeading(values, this.known),
    };
  }
}
