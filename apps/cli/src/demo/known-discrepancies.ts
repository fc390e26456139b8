import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Quarter } from '@cler/fehb';
import type { discrepancySummary } from '@cler/reconciliation';
import { readTable, textCell } from '@cler/tables';
import type { z } from 'zod';
import type { ApiClient } from './api-client';

export type Listed = z.infer<typeof discrepancySummary>;

/** A discrepancy with what a clerk would learn from the enrollee's folder. The service is never told this. */
export interface KnownDiscrepancy extends Listed {
  causeIsRight: boolean;
  /** Null where the sample has no such fault, and it shows only because an office's file is missing. */
  rightAnswer: { reason: number; action: number } | null;
  /** Next quarter's files no longer have it. */
  ends: boolean;
}

const text = { read: textCell, needs: 'heading' } as const;
const FINDINGS = { file: text, line: text, discrepancy_id: text };
const PLANTED = {
  file: text,
  line: text,
  true_causes: text,
  right_reason: text,
  right_action: text,
  last_quarter: text,
};

const placeOf = ({ file, line }: Record<'file' | 'line', string>): string => `${file}:${line}`;

export async function listDiscrepancies(client: ApiClient, filter: string): Promise<Listed[]> {
  return (await client.get<{ items: Listed[] }>(`/discrepancies?${filter}&pageSize=500`)).items;
}

/** Joins a quarter's discrepancies to the planted.csv of the sample that its files came from. */
export async function knownDiscrepancies(
  opm: ApiClient,
  quarter: Quarter,
  folder: string,
): Promise<KnownDiscrepancy[]> {
  const planted = await readTable(await readFile(join(folder, 'planted.csv')), 'planted.csv', PLANTED);
  const found = Buffer.from(await opm.text(`/quarters/${quarter}/findings.csv`));
  const findings = await readTable(found, 'findings.csv', FINDINGS);
  const byPlace = new Map(planted.rows.map((row) => [placeOf(row), row]));
  const byId = new Map(findings.rows.map((row) => [Number(row.discrepancy_id), byPlace.get(placeOf(row))]));
  return (await listDiscrepancies(opm, `quarter=${quarter}`)).map((listed) => {
    const story = byId.get(listed.id);
    if (!story) return { ...listed, causeIsRight: false, rightAnswer: null, ends: true };
    return {
      ...listed,
      causeIsRight: listed.cause !== null && story.true_causes.split(' ').includes(listed.cause),
      rightAnswer: { reason: Number(story.right_reason), action: Number(story.right_action) },
      ends: story.last_quarter === quarter,
    };
  });
}
