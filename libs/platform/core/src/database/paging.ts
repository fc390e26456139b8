import { z } from 'zod';
import type { Database } from './database.service';
import { sql, type Sql } from './sql';

const MAX_PAGE_SIZE = 500;

export const paging = z.object({
  page: z.coerce.number().int().min(1).max(1_000_000).default(1),
  pageSize: z.coerce.number().int().min(1).max(MAX_PAGE_SIZE).default(50),
});
export type Paging = z.infer<typeof paging>;

export interface Page<Item> {
  items: Item[];
  total: number;
}

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; total: z.ZodNumber }> {
  return z.object({ items: z.array(item), total: z.number() });
}

export function limitTo({ page, pageSize }: Paging): Sql {
  return sql`LIMIT ${pageSize} OFFSET ${(page - 1) * pageSize}`;
}

/** One page of a query that has no ORDER BY of its own, and the number of all its rows. */
export async function fetchPage<Row>(database: Database, query: Sql, order: Sql, wanted: Paging): Promise<Page<Row>> {
  const items = await database.rows<Row>(sql`${query} ORDER BY ${order} ${limitTo(wanted)}`);
  if (wanted.page === 1 && items.length < wanted.pageSize) return { items, total: items.length };
  return { items, total: await database.value<number>(sql`SELECT count(*) FROM (${query}) counted`) };
}
