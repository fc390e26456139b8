import type { Evidence, LastAnswer } from '@cler/causes';
import { ResponseCodeService } from '@cler/directory';
import { addQuarters, isError, type Quarter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { ALL_DISCREPANCIES, type Discrepancy } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';

interface PastAnswer extends Pick<Discrepancy, 'referredTo' | 'response' | 'state'> {
  /** Of the present discrepancy. */
  id: number;
  codes: number[];
  reason: number;
  action: number;
}

/** Finds how the same errors of the same enrollee, office and carrier were answered in the quarter before. */
@Injectable()
export class LastAnswerService {
  constructor(
    private readonly database: Database,
    private readonly codes: ResponseCodeService,
  ) {}

  /** By discrepancy. */
  async before(
    quarter: Quarter,
    discrepancies: { id: number; evidence: Pick<Evidence, 'codes'> }[],
  ): Promise<Map<number, LastAnswer>> {
    if (discrepancies.length === 0) return new Map();
    const codesById = new Map(discrepancies.map(({ id, evidence }) => [id, evidence.codes]));
    const answers = await this.database.rows<PastAnswer>(sql`
      SELECT d.id, last.codes, last.reason, last.action, last.referred_to, last.response,
        CASE WHEN last.state = 'cleared' THEN last.state_before_clearing ELSE last.state END AS state
      FROM ${ALL_DISCREPANCIES} d JOIN ${ALL_DISCREPANCIES} last USING (enrollee_token)
      WHERE d.id = ANY(${[...codesById.keys()]}) AND last.quarter = ${addQuarters(quarter, -1)} AND last.reason IS NOT NULL
        AND (last.office_id, last.carrier_id) IS NOT DISTINCT FROM (d.office_id, d.carrier_id)
      ORDER BY last.id DESC`);
    if (answers.length === 0) return new Map();
    const askingCarrier = (await this.codes.all()).flatMap(({ code, handsOver }) => (handsOver ? code : []));
    return new Map(
      answers
        // An answer to another fault is no guide: "carrier corrects" enrolls on a 163, and terminates on a 160.
        .filter(({ id, codes }) => codesById.get(id)?.every((code) => !isError(code) || codes.includes(code)))
        .map((answer) => {
          const { id, reason, action, referredTo } = answer;
          const carrier = askingCarrier.includes(action) ? wordOfCarrier(answer) : undefined;
          return [id, { reason, action, otherOffice: referredTo ?? undefined, carrier }];
        }),
    );
  }
}

function wordOfCarrier({ response, state }: PastAnswer): LastAnswer['carrier'] {
  if (state === 'disputed') return 'disputed';
  return state === 'resolved' && response !== null ? 'confirmed' : 'awaited';
}
