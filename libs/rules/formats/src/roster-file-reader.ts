import { isQuarter, Refusal, sideOf, type Reference } from '@cler/fehb';
import { completeHeading, NO_VALUES, planYearOfFile, type Header } from '@cler/layouts';
import { RosterReader, type RosterRecord } from '@cler/reference';
import { rowName } from '@cler/tables';
import { ConvertingReader } from './converting-reader';
import { submitterById } from './detect-format';
import type { FormatFault, Original, SubmittedFile } from './submitted-file';

export class RosterFileReader extends ConvertingReader<RosterRecord> {
  faults: FormatFault[] = [];
  private roster: RosterReader | null = null;

  constructor(
    private readonly file: SubmittedFile,
    private readonly reference: Reference,
  ) {
    super();
  }

  get detected(): string {
    return this.roster?.report.format ? `A roster: ${this.roster.report.format}` : 'A roster';
  }

  get original(): Partial<Original> {
    const { columns = [], notices = [] } = this.roster?.report ?? {};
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
      this.obstacle =
        'This is a roster, and a roster does not say which quarter it is for. Name one with --quarter, or a pay period with --period-end.';
    else this.header = { line: 0, side: sideOf(sender.id), submitter: sender.id, ...heading };
    return Promise.resolve(this.header);
  }

  protected async *items(header: Header): AsyncGenerator<RosterRecord[]> {
    const { side, submitter } = header;
    const { source, name } = this.file;
    const { reference } = this;
    const headings = reference.submitter(side, submitter)?.layout?.headings;
    const planYear = planYearOfFile(header, reference) ?? 0;
    this.roster = new RosterReader(source, name, { side, submitterId: submitter, planYear, reference, headings });
    try {
      yield* this.roster.batches();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const messages = [error.message, ...error.problems.map(({ where, message }) => `${where}: ${message}`)];
      this.faults = messages.map((message) => ({ cause: 'header', message }));
    }
  }

  protected placeOf(row: RosterRecord): string {
    return rowName(row);
  }
}
