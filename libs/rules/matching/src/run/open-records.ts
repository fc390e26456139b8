import { SIDES } from '@cler/fehb';
import { absenceOf } from '../compare';
import { rowsWhere } from '../pair/entry';
import { Pairing } from '../pair/pairing';
import { Links } from '../suggest/links';
import type { ExcerptRecords } from './join-result';
import { OpenTable } from './open-table';

/** The records that the SSN join left open, and what the rules made of them. */
export interface OpenRecords {
  excerpts: ExcerptRecords;
  table: OpenTable;
  pairing: Pairing;
  /** Null where no record can carry a suggestion. */
  links: Links | null;
}

/** Pairs the open records by the rules, and finds suggestions for those still alone. */
export function resolveOpenRecords(excerpts: ExcerptRecords): OpenRecords {
  const table = new OpenTable(excerpts);
  const notRejected = rowsWhere(table.rows, (row) => !table.isRejected(row));
  const pairing = new Pairing(notRejected, table.size, table.entryAt);

  const pool = pairing.unpaired(table.rows);
  const anyAbsent = SIDES.some((side) =>
    pool[side].some(
      (row) => !table.isRejected(row) && absenceOf(side, table.entryAt(row), table.ssnCountsOf(row), excerpts.context),
    ),
  );
  return { excerpts, table, pairing, links: anyAbsent ? new Links(pool, table.profileAt, table.population) : null };
}
