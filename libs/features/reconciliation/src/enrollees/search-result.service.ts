import type { Caller } from '@cler/access';
import { SUBMITTER_NAMES } from '@cler/directory';
import type { EnrollmentRecord, Side } from '@cler/fehb';
import { Database, prepared } from '@cler/platform';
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
    const outcomes = await this.outcomesOf(candidates);
    const places = outcomes.flatMap((outcome, index) => {
      const candidate = candidates[index];
      return candidate ? [{ ...candidate, outcome }] : [];
    });
    const found = await this.records.at(places);
    const details = found.map(({ outcome: { sealedDetail } }) => sealedDetail && this.keyring.unsealJson(sealedDetail));
    if (!caller.seesBehindPseudoSsns) await this.pseudoSsns.fillIn(details.filter((detail) => detail !== null));
    const pseudoSsns = caller.seesBehindPseudoSsns ? [] : await this.pseudoSsnsOf(found);
    return found.map((stored, index): Hit => {
      const { quarter, transmissionId, line, rejected, side, outcome, record } = stored;
      const { submitterId, submitterName, state } = outcome;
      const detail = details[index];
      const unfound = rejected ? 'rejected' : outcome.reconciled ? 'matched' : 'not-reconciled';
      const { status, codes, explanations }: Pick<RecordView, 'status' | 'codes' | 'explanations'> = detail?.[side] ?? {
        status: unfound,
        codes: [],
        explanations: [],
      };
      const known = { side, submitterId, submitterName, quarter, status, codes, state };
      if (!seesIndexed(caller, stored) && !seesRecord(caller, outcome, side))
        return { ...known, ...hidden(known), discrepancyId: null };
      const paired = detail ? partnerOf(detail, side) : undefined;
      const pseudoSsn = pseudoSsns[index];
      const partner = pseudoSsn ? { ...paired, pseudoSsn } : paired;
      return {
        ...known,
        explanations,
        transmissionId,
        line,
        discrepancyId: outcome.discrepancyId,
        fields: fieldsFor(caller, record, { reveal, partner }),
      };
    });
  }

  /** A record can be searched before any run has seen it, so a pseudo SSN on any loaded record of the enrollee counts too. */
  private async pseudoSsnsOf(found: (IndexedRecord & { record: EnrollmentRecord })[]): Promise<(string | null)[]> {
    const decided = await this.pseudoSsns.lookUp(found.map(({ record }) => record));
    const stored = await this.records.pseudoSsnsOf(found);
    return found.map(({ record }, index) => decided(record) ?? stored[index] ?? null);
  }

  private outcomesOf(candidates: IndexedRecord[]): Promise<Outcome[]> {
    return this.database.rows(prepared`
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
