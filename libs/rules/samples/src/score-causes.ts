type Row = Record<string, string | undefined>;

export interface CauseScore {
  discrepancies: number;
  withCause: number;
  /** The cause is one of the story's true causes. */
  right: number;
  /** It is the first of them, and not only one that says less. */
  exact: number;
  /** The 160s whose proposal ends the enrollment. */
  terminations: number;
  wrongTerminations: number;
}

const placeOf = (file: string | undefined, line: string | undefined): string => `${file ?? ''}:${line ?? ''}`;
const asksCarrierToAct = (action: string | undefined): boolean => ['610', '611', '612', '620'].includes(action ?? '');

/** Holds the rows of a findings.csv against those of the sample's planted.csv. A pair counts once. */
export async function scoreCauses(
  planted: AsyncIterable<Row> | Iterable<Row>,
  findings: AsyncIterable<Row> | Iterable<Row>,
): Promise<CauseScore> {
  const truths = new Map<string, { causes: string[]; action: string | undefined }>();
  for await (const { file, line, true_causes = '', right_action } of planted)
    truths.set(placeOf(file, line), { causes: true_causes.split(' '), action: right_action });

  const score = { discrepancies: 0, withCause: 0, right: 0, exact: 0, terminations: 0, wrongTerminations: 0 };
  const counted = new Set<string>();
  for await (const row of findings) {
    if (row.status !== 'discrepant' || counted.has(placeOf(row.other_file, row.other_line))) continue;
    const place = placeOf(row.file, row.line);
    counted.add(place);
    score.discrepancies++;
    if (!row.cause) continue;
    const { causes = [], action } = truths.get(place) ?? {};
    score.withCause++;
    if (causes.includes(row.cause)) score.right++;
    if (causes[0] === row.cause) score.exact++;
    if (!row.codes?.includes('160') || !asksCarrierToAct(row.proposed_action)) continue;
    score.terminations++;
    if (!asksCarrierToAct(action)) score.wrongTerminations++;
  }
  return score;
}
