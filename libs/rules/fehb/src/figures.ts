/** Money is always a whole number of cents. */
export type Cents = number;

/** "5,213" */
export function formatCount(count: number | bigint): string {
  // A run formats an amount for each wrong premium, and Intl is slow to start in each thread and slow to call.
  return Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString('en-US');
}

/** "1 record", "5,213 records" */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** "$1,234.50", "-$12.00" */
export function formatMoney(cents: Cents): string {
  const size = Math.abs(cents);
  return `${cents < 0 ? '-' : ''}$${formatCount(Math.floor(size / 100))}.${String(size % 100).padStart(2, '0')}`;
}
