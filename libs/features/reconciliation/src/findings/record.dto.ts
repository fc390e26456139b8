import type { Caller } from '@cler/access';
import {
  FREE_TEXT_FIELDS,
  ID_FIELDS,
  maskRecord,
  pseudonymOf,
  RECORD_STATUSES,
  SIDES,
  type EnrollmentRecord,
  type Side,
} from '@cler/fehb';
import { fieldsView, type TextField } from '@cler/transmissions';
import { z } from 'zod';
import { partnerOf, recordOf, type FindingDetail, type FoundRecord } from './finding-detail';
import type { FindingColumns } from './finding.entity';

export const recordView = z
  .object({
    side: z.enum(SIDES),
    submitterId: z.string(),
    status: z.enum([...RECORD_STATUSES, 'not-reconciled']),
    codes: z.array(z.number()),
    explanations: z.array(z.object({ code: z.number(), text: z.string() })),
    transmissionId: z.number().nullable(),
    line: z.number().nullable(),
    fields: fieldsView
      .nullable()
      .describe('Null, like its place, where the caller may know of the record but not see it.'),
  })
  .meta({ id: 'Record' });
export type RecordView = z.infer<typeof recordView>;

export type Viewers = Pick<FindingColumns, 'officeId' | 'poi' | 'carrierId' | 'otherOfficeId' | 'otherCarrierId'>;

export function seesRecord(caller: Caller, viewers: Viewers, side: Side): boolean {
  return caller.sees(viewers, viewers.carrierId, side === 'payroll' ? viewers.otherCarrierId : viewers.otherOfficeId);
}

/** A carrier's record has no POI. Where it is suggested for a payroll record, it counts as of that record's POI. */
export function seesSuggestion(caller: Caller, { officeId, poi }: Viewers, { suggestion }: FindingDetail): boolean {
  if (!suggestion) return false;
  const isCarriers = suggestion.counterpart.side === 'carrier';
  return caller.sees(...suggestion.seenBy.map((id) => (isCarriers && id === officeId ? { officeId, poi } : id)));
}

/**
 * A record as this caller may have it, with its SSNs and ids cut to four characters unless they are to be revealed.
 * @param partner the other record of its pair, whose pseudo SSN protects this one too
 */
export function fieldsFor(
  caller: Pick<Caller, 'seesBehindPseudoSsns'>,
  record: EnrollmentRecord,
  { reveal = false, partner }: { reveal?: boolean; partner?: Partial<EnrollmentRecord> } = {},
): EnrollmentRecord {
  const fields = { ...record };
  const pseudonym = caller.seesBehindPseudoSsns ? null : pseudonymOf([record, partner]);
  for (const name of pseudonym ? [...ID_FIELDS, ...FREE_TEXT_FIELDS] : []) {
    if (pseudonym?.real.some((ssn) => fields[name].replace(/[- ]/g, '').includes(ssn.replace(/[- ]/g, ''))))
      fields[name] = '';
  }
  return reveal ? fields : maskRecord(fields);
}

/** One side of a finding, as far as the caller may see it. */
export function viewOfSide(
  caller: Caller,
  viewers: Viewers,
  detail: FindingDetail,
  side: Side,
  reveal = false,
): RecordView | null {
  const found = detail[side];
  if (!found) return null;
  if (!seesRecord(caller, viewers, side)) return hidden(found);
  const { filled, ...rest } = found;
  return { ...rest, fields: fieldsFor(caller, recordOf(found), { reveal, partner: partnerOf(detail, side) }) };
}

/** Who holds a record and its codes, and no more. */
export function hidden({
  side,
  submitterId,
  status,
  codes,
}: Pick<RecordView, 'side' | 'submitterId' | 'status' | 'codes'>): RecordView {
  return { side, submitterId, status, codes, explanations: [], transmissionId: null, line: null, fields: null };
}

/** The fields of a pair that its codes are about. */
export function differencesOf({ payroll, carrier }: Record<Side, FoundRecord | null>): TextField[] {
  if (!payroll || !carrier) return [];
  const [ours, theirs] = [{ ...recordOf(payroll), payrollOffice: payroll.submitterId }, recordOf(carrier)];
  const differs = (name: TextField): boolean => ours[name].toUpperCase() !== theirs[name].toUpperCase();
  const has = (...codes: number[]): boolean => codes.some((code) => payroll.codes.includes(code));
  // Only a joined pair still has the code of an unpaired record.
  const names = has(201, 163) ? (['firstName', 'lastName'] as const) : [];
  const ssns = has(165, 163)
    ? (['ssn', 'annuitantSsn', 'pseudoSsn'] as const).filter((name) => ours[name] && theirs[name])
    : [];
  return [...(['payrollOffice', 'enrollmentCode'] as const), ...ssns, ...names].filter(differs);
}
