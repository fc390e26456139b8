import { csvLine, type CsvRow, type CsvValue } from '@cler/tables';

const BUFFER_BYTES = 1 << 18;
const [LF, COMMA, ZERO] = [0x0a, 0x2c, 0x30];
const SHORT = 32;
/** 2 where a character can stand anywhere in a cell as it is, 1 where it can after the first. */
const HARMLESS = Uint8Array.from({ length: 0x80 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /\w/.test(character) ? 2 : Number(/[ .'-]/.test(character));
});
// Every masked SSN has five.
const MASK = '•'.charCodeAt(0);
const MASK_BYTES = Buffer.from('•');

/** Writes what `csvLine` would, straight into bytes: a run's findings are too many to build their rows as strings. */
export class CsvWriter {
  private buffer = Buffer.allocUnsafeSlow(BUFFER_BYTES);
  private filled = 0;

  /** The bytes that `onBytes` gets are overwritten after it returns. */
  constructor(private readonly onBytes: (bytes: Buffer) => void) {}

  row(values: CsvRow): void {
    for (const value of values) {
      this.makeRoom(typeof value === 'string' ? 3 * value.length + 4 : SHORT);
      if (typeof value === 'number' && value === (value & 0x7fffffff)) this.addDigits(value);
      else if (value !== null && value !== undefined) this.addText(value);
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

  private addDigits(number: number): void {
    if (number >= 10) this.addDigits((number / 10) | 0);
    this.buffer[this.filled++] = ZERO + (number % 10);
  }

  private addText(value: CsvValue): void {
    if (typeof value === 'string' && this.addPlain(value)) return;
    // The line ending is left to be overwritten.
    this.filled += this.buffer.write(csvLine([value]), this.filled) - 1;
  }

  /** Adds short text that plainly needs no quotes and is no formula. */
  private addPlain(text: string): boolean {
    if (text.length > SHORT) return false;
    const { buffer } = this;
    let at = this.filled;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === MASK) {
        for (let byte = 0; byte < MASK_BYTES.length; byte++) buffer[at++] = MASK_BYTES[byte]!;
      } else if (code < 0x80 && HARMLESS[code]! > (index === 0 ? 1 : 0)) buffer[at++] = code;
      else return false;
    }
    this.filled = at;
    return true;
  }
}
