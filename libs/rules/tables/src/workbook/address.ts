/** No table is this wide. Cells further right are not read, so that one stray cell cannot make every row huge. */
export const COLUMNS_READ = 1_024;

const BEFORE_A = 64;
const LOWER_CASE_BIT = 0x20;

/** 0 for A1, and -1 for an address without letters. */
export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > BEFORE_A; at++)
    column = column * 26 + (address.charCodeAt(at) & ~LOWER_CASE_BIT) - BEFORE_A;
  return column - 1;
}

export function rowOf(address: string): number {
  return Number(/\d*$/.exec(address)?.[0]);
}
