import { neverFormula, type CsvRow } from '@cler/tables';

const BUFFER_BYTES = 1 << 18;
const [LF, QUOTE, COMMA] = [0x0a, 0x22, 0x2c];
// Left unquoted, a tab or semicolon would start a new cell in some spreadsheets.
const NEEDS_QUOTES = /[",\n\r\t;]/;
const asciiTable = (pattern: RegExp): Uint8Array =>
  Uint8Array.from({ length: 0x80 }, (_, code) => Number(pattern.test(String.fromCharCode(code))));
const QUOTED = asciiTable(NEEDS_QUOTES);
const STARTS_NO_FORMULA = asciiTable(/\w/);

/** Writes what `csvStream` would, straight into bytes: a run's findings are too many to build their rows as strings. */
export class CsvWriter {
  private buffer = Buffer.allocUnsafeSlow(BUFFER_BYTES);
  private filled = 0;

  /** The bytes that `onBytes` gets are overwritten after it returns. */
  constructor(private readonly onBytes: (bytes: Buffer) => void) {}

  row(values: CsvRow): void {
    for (const value of values) {
      const text = typeof value === 'string' ? inert(value) : (value?.toString() ?? '');
      this.makeRoom(3 * text.length + 4);
      if (!this.addPlain(text)) this.addQuoted(text);
      this.buffer[this.filled++] = COMMA;
    }
    this.buffer[this.filled - 1] = LF;
  }

  flush(): void {
    this.onBytes(this.buffer.subarray(0, this.filled));
    this.filled = 0;
  }

  private makeRoom(bytes: number): void {
    if (this.filled + bytes <= this.buffer.length) return;
    this.flush();
    if (bytes > this.buffer.length) this.buffer = Buffer.allocUnsafeSlow(bytes);
  }

  /** Adds short ASCII text that needs no quotes. */
  private addPlain(text: string): boolean {
    if (text.length > 32) return false;
    const { buffer } = this;
    let at = this.filled;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80 || QUOTED[code] === 1) return false;
      buffer[at++] = code;
    }
    this.filled = at;
    return true;
  }

  private addQuoted(text: string): void {
    const quoted = NEEDS_QUOTES.test(text);
    if (quoted) this.buffer[this.filled++] = QUOTE;
    this.filled += this.buffer.write(quoted ? text.replaceAll('"', '""') : text, this.filled);
    if (quoted) this.buffer[this.filled++] = QUOTE;
  }
}

function inert(text: string): string {
  return text === '' || STARTS_NO_FORMULA[text.charCodeAt(0)] === 1 ? text : neverFormula(text);
}
