const HEADER = Buffer.concat([Buffer.from('PGCOPY\n\xff\r\n\0', 'latin1'), Buffer.alloc(8)]);
const INT2_OID = 21;

/** Builds the input of a `COPY … FROM STDIN (FORMAT binary)`, in which no value needs escaping. */
export class CopyRows {
  count = 0;
  private buffer = Buffer.allocUnsafeSlow(1 << 16);
  private view = new DataView(this.buffer.buffer);
  private at = HEADER.copy(this.buffer);

  constructor(private readonly columns: number) {}

  get size(): number {
    return this.at;
  }

  /** Begins a row. Give it exactly one value for each column. */
  row(): this {
    this.reserve(2);
    this.view.setInt16(this.at, this.columns);
    this.at += 2;
    this.count++;
    return this;
  }

  null(): this {
    return this.open(-1);
  }

  integer(value: number | null): this {
    if (value === null) return this.null();
    this.open(4).view.setInt32(this.at, value);
    this.at += 4;
    return this;
  }

  bigint(value: number): this {
    this.open(8).view.setBigInt64(this.at, BigInt(value));
    this.at += 8;
    return this;
  }

  double(value: number): this {
    this.open(8).view.setFloat64(this.at, value);
    this.at += 8;
    return this;
  }

  boolean(value: boolean): this {
    this.open(1).buffer[this.at++] = Number(value);
    return this;
  }

  /** PostgreSQL stores no NUL in text. */
  text(value: string | null): this {
    if (value === null) return this.null();
    this.reserve(4 + 3 * value.length);
    const length = this.buffer.write(value.includes('\0') ? value.replaceAll('\0', '') : value, this.at + 4);
    this.view.setInt32(this.at, length);
    this.at += 4 + length;
    return this;
  }

  /** A bytea, or text that is UTF-8 already. */
  bytes(source: Uint8Array | null, from = 0, to = source?.length ?? 0): this {
    return source ? this.open(to - from).append(source, from, to) : this.null();
  }

  smallints(values: readonly number[]): this {
    this.open(20 + 6 * values.length);
    // One dimension, no nulls, the element type, the length and the first index.
    for (const word of [1, 0, INT2_OID, values.length, 1]) this.at = this.buffer.writeInt32BE(word, this.at);
    for (const value of values) this.at = this.buffer.writeInt16BE(value, this.buffer.writeInt32BE(2, this.at));
    return this;
  }

  /** The rows so far as one whole COPY input. The builder starts afresh. */
  take(): Uint8Array {
    this.reserve(2);
    const whole = new Uint8Array(this.buffer.subarray(0, this.buffer.writeInt16BE(-1, this.at)));
    this.at = HEADER.length;
    this.count = 0;
    return whole;
  }

  private open(length: number): this {
    this.reserve(5 + length);
    this.view.setInt32(this.at, length);
    this.at += 4;
    return this;
  }

  private append(source: Uint8Array, from: number, to: number): this {
    const { buffer } = this;
    let { at } = this;
    // For a few bytes, a loop is several times faster than a call to copy them.
    if (to - from > 64) buffer.set(source.subarray(from, to), at);
    else for (let index = from; index < to; index++) buffer[at++] = source[index]!;
    this.at += to - from;
    return this;
  }

  private reserve(bytes: number): void {
    if (this.at + bytes <= this.buffer.length) return;
    const larger = Buffer.allocUnsafeSlow(2 * (this.at + bytes));
    this.buffer.copy(larger, 0, 0, this.at);
    this.buffer = larger;
    this.view = new DataView(larger.buffer);
  }
}
