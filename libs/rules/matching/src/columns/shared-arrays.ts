// Arrays that reach another thread without a copy.

export const sharedBytes = (length: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(Math.ceil(length)));

export const sharedWords = (length: number): Uint32Array => new Uint32Array(sharedBytes(4 * length).buffer);

export function sharedCopy(numbers: Int32Array): Int32Array {
  const copy = new Int32Array(sharedBytes(numbers.byteLength).buffer);
  copy.set(numbers);
  return copy;
}
