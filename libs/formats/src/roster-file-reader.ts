import { isQuarter, Refusal, sideOf, type EnrollmentRecord, type Reference } from '@cler/fehb';
import { completeHeading, NO_VALUES, readDetail, type Header } from '@cler/layouts';
import { convertRoster, type ConvertedRoster } from '@cler/reference';
import { ConvertingReader } from './converting-reader';
import { submitterById } from './detect-format';
import type { FormatFault, Original, SubmittedFile } from './submitted-file';

interface Row {
  record: EnrollmentRecord;
}

export class RosterFileReader extends ConvertingReader<Row> {
  faults: FormatFault[] = [];
  private roster: ConvertedRoster | null = null;

  constructor(
    private readonly file: SubmittedFile,
    private readonly reference: Reference,
  ) {
    super();
  }

  get detected(): string {
    return this.roster?.format ? `A roster: ${this.roster.format}` : 'A roster';
  }

  get original(): Partial<Original> {
    const { columns = [], notices = [] } = this.roster ?? {};
    return { columns, notices, preview: this.preview };
  }

  readHeader(): Promise<Header | null> {
    const { known = {} } = this.file;
    const sender = submitterById(this.reference, known.from);
    const heading = completeHeading(NO_VALUES, known);
    this.side = sender ? sideOf(sender.id) : null;
    if (!sender)
      this.obstacle =
        "This is a roster, and a roster does not say whose it is. Name a known payroll office or carrier: with --from, or for `cler reconcile` in the file's name.";
    else if (!isQuarter(heading.quarter))
      this.obstacle = 'This is a roster, and a roster does not say which quarter it is for. Name one with --quarter.';
    else this.header = { line: 0, side: sideOf(sender.id), submitter: sender.id, ...heading };
    return Promise.resolve(this.header);
  }

  protected async *items({ side, submitter, quarter }: Header): AsyncGenerator<Row[]> {
    const { source, name } = this.file;
    try {
      const pieces = [];
      for await (const chunk of source()) pieces.push(Buffer.from(chunk));
      this.roster = await convertRoster(Buffer.concat(pieces), name, {
        submitterId: submitter,
        quarter,
        reference: this.reference,
      });
      yield this.roster.file
        .toString()
        .split('\n')
        .slice(1, -2)
        .map((line) => ({ record: readDetail(side, line) }));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const messages = [error.message, ...error.problems.map(({ where, message }) => `${where}: ${message}`)];
      this.faults = messages.map((message) => ({ cause: 'header', message }));
    }
  }

  protected placeOf(): string {
    return '';
  }
}
