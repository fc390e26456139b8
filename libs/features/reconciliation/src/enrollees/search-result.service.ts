import type { Caller } from '@cler/access';
import { SUBMITTER_NAMES } from '@cler/directory';
import type { EnrollmentRecord, Side } from '@cler/fehb';
import { Database, pipelined } from '@cler/platform';
import type { IndexedRecord } from '@cler/record-index';
import { ALL_TRANSMISSIONS, RecordService, seesIndexed, wantedLines } from '@cler/transmissions';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { State } from '../discrepancies/transitions';
import { partnerOf, type FindingDetail } from '../findings/finding-detail';
import { fieldsFor, hidden, seesRecord, type RecordView, type Viewers } from '../findings/record.dto';
import { PseudoSsnService } from '../pseudo-ssns/pseudo-ssn.service';
import type { Hit } from './enrollee.dto';

interface Outcome extends Viewers {
  side: Side;
  submitterId: string;
  submitterName: string;
  reconciled: boolean;
  sealedDetail: Sealed<FindingDetail> | null;
  discrepancyId: number | null;
  state: State | null;
}

interface Found {
  place: IndexedRecord;
  officeId: string | null;
  record: EnrollmentRecord;
  outcome: Outcome;
  detail: FindingDetail | null;
}

/** Says of loaded records what became of them, and shows each as far as the caller may see it. */
@Injectable()
export class SearchResultService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly records: RecordService,
    private readonly pseudoSsns: PseudoSsnService,
  ) {}

  async of(caller: Caller, candidates: IndexedRecord[], reveal = false): Promise<Hit[]> {
    if (candidates.length === 0) return [];
    const [outcomes, records] = await Promise.all([this.outcomesOf(candidates), this.records.recordsAt(candidates)]);
    const found = candidates.flatMap((place, index): Found[] => {
      const [outcome, record] = [outcomes[index], records[index]];
      if (!outcome || !record) return [];
      const detail = outcome.sealedDetail && this.keyring.unsealJson(outcome.sealedDetail);
      return [{ place, officeId: place.officeId, outcome, record, detail }];
    });
    const pseudoSsns = caller.seesBehindPseudoSsns ? [] : await this.pseudoSsnsOf(found);
    return found.map((each, index) => hitOf(caller, each, pseudoSsns[index], reveal));
  }

  /**
   * It also readies the findings for a carrier. A record can be searched before any run has seen it, so a pseudo SSN on
   * any loaded record of the enrollee counts too.
   */
  private async pseudoSsnsOf(found: Found[]): Promise<(string | null)[]> {
    const [decided, stored] = await Promise.all([
      this.pseudoSsns.fillIn(
        found.flatMap(({ detail }) => detail ?? []),
        found.map(({ record }) => record),
      ),
      this.records.pseudoSsnsOf(found),
    ]);
    return found.map(({ record }, index) => decided(record) ?? stored[index] ?? null);
  }

  private outcomesOf(candidates: IndexedRecord[]): Promise<Outcome[]> {
    return this.database.rows(pipelined`
      SELECT t.side, t.submitter_id, s.name AS submitter_name, run_file.run_id IS NOT NULL AS reconciled, f.sealed_detail,
        coalesce(d.office_id, f.office_id) AS office_id, coalesce(d.carrier_id, f.carrier_id) AS carrier_id,
        coalesce(d.poi, f.poi) AS poi, f.other_office_id, f.other_carrier_id, d.id AS discrepancy_id, d.state
      FROM ${wantedLines(candidates)}
      JOIN ${ALL_TRANSMISSIONS} t ON t.id = wanted.id JOIN ${SUBMITTER_NAMES} s ON s.id = t.submitter_id
      LEFT JOIN run ON run.quarter = t.quarter AND run.published
      LEFT JOIN run_file ON run_file.run_id = run.id AND run_file.transmission_id = t.id
      LEFT JOIN LATERAL (
        SELECT * FROM finding WHERE payroll_transmission_id = t.id AND payroll_line = wanted.line AND found
        UNION ALL SELECT * FROM finding WHERE carrier_transmission_id = t.id AND carrier_line = wanted.line AND found
      ) f ON TRUE
      LEFT JOIN LATERAL (
        SELECT id, state, office_id, poi, carrier_id FROM discrepancy WHERE found AND (finding_id = f.id OR joined_finding_id = f.id) LIMIT 1
      ) d ON TRUE
      ORDER BY place`);
  }
}

function hitOf(caller: Caller, found: Found, pseudoSsn: string | null | undefined, reveal: boolean): Hit {
  const { place, record, outcome, detail } = found;
  const { quarter, transmissionId, line, rejected, side } = place;
  const { submitterId, submitterName, state, discrepancyId } = outcome;
  const unfound = rejected ? 'rejected' : outcome.reconciled ? 'matched' : 'not-reconciled';
  const { status, codes, explanations }: Pick<RecordView, 'status' | 'codes' | 'explanations'> = detail?.[side] ?? {
    status: unfound,
    codes: [],
    explanations: [],
  };
  if (!seesIndexed(caller, place) && !seesRecord(caller, outcome, side))
    return { ...hidden({ side, submitterId, status, codes }), submitterName, quarter, state, discrepancyId: null };
  const paired = detail ? partnerOf(detail, side) : undefined;
  const fields = fieldsFor(caller, record, { reveal, partner: pseudoSsn ? { ...paired, pseudoSsn } : paired });
  return {
    side,
    submitterId,
    submitterName,
    quarter,
    status,
    codes,
    state,
    explanations,
    transmissionId,
    line,
    discrepancyId,
    fields,
  };
}
