import type { Client } from './client';

/** These columns of each row of a report, and last of the totals. */
export async function figures(client: Client, path: string, columns: string) {
  const { rows, totals } = await client.ok('GET', `/reports/${path}`);
  return [...rows, ...(totals ? [totals] : [])].map(({ cells }) => columns.split(' ').map((key) => cells[key]));
}
