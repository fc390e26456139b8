/** How two SSNs differ by one slip. `digit` counts from 1, and is the first of two swapped neighbors. */
export interface Slip {
  kind: 'changed' | 'swapped';
  digit: number;
}

export function slipBetween(a: string, b: string): Slip | null {
  if (a === b || a.length !== b.length) return null;
  let at = 0;
  while (a[at] === b[at]) at++;
  if (a.endsWith(b.slice(at + 1))) return { kind: 'changed', digit: at + 1 };
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] && a.endsWith(b.slice(at + 2));
  return swapped ? { kind: 'swapped', digit: at + 1 } : null;
}

/** Two different SSNs share one of these exactly when they are one slip apart. */
export function slipKeys(ssn: string): string[] {
  const keys = [];
  for (let at = 0; at < ssn.length; at++) {
    const [before, digit, next] = [ssn.slice(0, at), ssn[at]!, ssn[at + 1]];
    keys.push(`${before}?${ssn.slice(at + 1)}`);
    if (next) keys.push(`${before}(${digit < next ? digit + next : next + digit}${ssn.slice(at + 2)}`);
  }
  return keys;
}
