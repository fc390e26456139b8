// A whole number below 2³¹ as seven bits a byte, lowest first. The top bit says that another byte follows.

/** Returns where the number ends. */
export function writeVarint(bytes: Uint8Array, at: number, value: number): number {
  for (; value > 0x7f; value >>>= 7) bytes[at++] = value | 0x80;
  bytes[at++] = value;
  return at;
}

export class VarintReader {
  at = 0;

  constructor(readonly bytes: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  next(): number {
    let byte = this.bytes[this.at++]!;
    let value = byte & 0x7f;
    for (let shift = 7; byte > 0x7f; shift += 7) value |= ((byte = this.bytes[this.at++]!) & 0x7f) << shift;
    return value;
  }
}
