import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Quarter } from '@cler/fehb';
import type { DiscrepancySummary } from '@cler/reconciliation';
import { parse } from 'csv-parse/sync';
import type { ApiClient } from './api-client';

/** A discrepancy with what a clerk would learn from the enrollee's folder. The service is never told this. */
export interface KnownDiscrepancy extends Pick<DiscrepancySummary, 'id' | 'codes' | 'officeId' | 'cause'> {
  causeIsRight: boolean;
  rightAnswer: { reason: number; action: number };
  /** Next quarter's files no longer have it. */
  ends: boolean;
}

type Row = Record<string, string | undefined>;

const rowsOf = (csv: string): Row[] => parse(csv, { columns: true, bom: true });
const placeOf = ({ file = '', line = '' }: Row): string => `${file}:${line}`;

/** Joins a quarter's discrepancies to the planted.csv of the sample that its files came from. */
export async function knownDiscrepancies(
  opm: ApiClient,
  quarter: Quarter,
  folder: string,
): Promise<KnownDiscrepancy[]> {
  const planted = new Map(
    rowsOf(await readFile(join(folder, 'planted.csv'), 'utf8')).map((row) => [placeOf(row), row]),
  );
  const findings = rowsOf(await opm.text(`/quarters/${quarter}/findings.csv`));
  const stories = new Map(findings.map((row) => [Number(row.discrepancy_id), planted.get(placeOf(row))]));
  const { items } = await opm.get<{ items: DiscrepancySummary[] }>(`/discrepancies?quarter=${quarter}&pageSize=500`);
  return items.map(({ id, codes, officeId, cause }) => {
    const { true_causes = '', right_reason, right_action, last_quarter } = stories.get(id) ?? {};
    return {
      ...{ id, codes, officeId, cause },
      causeIsRight: cause !== null && true_causes.split(' ').includes(cause),
      rightAnswer: { reason: Number(right_reason), action: Number(right_action) },
      ends: last_quarter === quarter,
    };
  });
}
