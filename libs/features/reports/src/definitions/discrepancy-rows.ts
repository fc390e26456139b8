import { setImmediate as turn } from 'node:timers/promises';
import type { EnrollmentRecord, Side } from '@cler/fehb';
import { limitTo, sql, type Paging } from '@cler/platform';
import {
  discrepanciesFitting,
  fieldsFor,
  partnerOf,
  recordOf,
  sealedDetailOf,
  seesRecord,
  type OpenedDiscrepancy,
} from '@cler/reconciliation';
import type { Sealed } from '@cler/encryption';
import type { Sources } from '../definition';

// Rows of a small batch are dropped before the garbage collector has to move them.
const BATCH = 250;
const BY_NAME = sql`d.name_order, d.id`;

type Detail = OpenedDiscrepancy['detail'];
type Parties = 'officeId' | 'poi' | 'carrierId' | 'otherOfficeId' | 'otherCarrierId';
type Status = 'id' | 'version' | 'state' | 'failCount' | 'atStake' | 'cause' | 'reason' | 'action' | 'response';
type Answering = 'answeredAt' | 'confirmedAt' | 'sealedOfficeNote' | 'sealedCarrierNote';

export type ListedRow = Pick<OpenedDiscrepancy, Parties | Status | Answering> & { codes: string };

/** The fields of a record that cannot hold an SSN. */
type Plain = Partial<Pick<EnrollmentRecord, 'enrollmentCode' | 'agency' | 'poi'>>;

/** A discrepancy with those of its records that the caller may see. */
export interface Listed {
  discrepancy: ListedRow;
  /** Whole, and so never to be shown. */
  detail: Detail;
  payroll?: Plain;
  carrier?: Plain;
  /** One whole record, not masked yet, to name the enrollee by. */
  enrollee?: EnrollmentRecord;
  carrierRecord(): EnrollmentRecord | undefined;
}

/** The discrepancies that fit, by name. It reads only what listings show, since each column costs them time. */
export async function* listed(sources: Sources, page?: Paging): AsyncGenerator<Listed[]> {
  const { caller, parameters, database, keyring, pseudoSsns } = sources;
  const cut = page ? sql`ORDER BY ${BY_NAME} ${limitTo(page)}` : sql``;
  const query = sql`
    SELECT d.id, d.office_id, d.poi, d.carrier_id, d.other_office_id, d.other_carrier_id, array_to_string(d.codes, ' ') AS codes,
      version, state, fail_count, at_stake, cause, reason, action, response, answered_at, confirmed_at, sealed_office_note,
      sealed_carrier_note, ${sealedDetailOf(sql`d.finding_id`)} AS own,
      ${sealedDetailOf(sql`d.joined_finding_id`)} AS joined
    FROM (SELECT * FROM ${discrepanciesFitting(caller, parameters)} d ${cut}) d ORDER BY ${BY_NAME}`;
  const rows = database.batches<ListedRow & { own: Sealed<Detail>; joined: Sealed<Detail> | null }>(query, BATCH);

  for await (const batch of readAhead(rows)) {
    const opened = batch.map((discrepancy) => {
      const detail = keyring.unsealJson(discrepancy.own);
      if (discrepancy.joined) detail.payroll = keyring.unsealJson(discrepancy.joined).payroll;
      return { discrepancy, detail };
    });
    if (!caller.seesBehindPseudoSsns) await pseudoSsns.fillIn(opened.map(({ detail }) => detail));
    yield opened.map(({ discrepancy, detail }) => {
      const seen = (side: Side): Detail[Side] => (seesRecord(caller, discrepancy, side) ? detail[side] : null);
      const whole = (found: Detail[Side]): EnrollmentRecord | undefined =>
        found
          ? fieldsFor(caller, recordOf(found), { reveal: true, partner: partnerOf(detail, found.side) })
          : undefined;
      const [payroll, carrier] = [seen('payroll'), seen('carrier')];
      const carrierRecord = (): EnrollmentRecord | undefined => whole(carrier);
      const enrollee = whole(payroll) ?? carrierRecord();
      return { discrepancy, detail, payroll: payroll?.filled, carrier: carrier?.filled, enrollee, carrierRecord };
    });
  }
}

/** Lets PostgreSQL find the next batch while this one is being written. */
async function* readAhead<Batch>(source: AsyncGenerator<Batch>): AsyncGenerator<Batch> {
  let next = source.next();
  try {
    for (let current = await next; !current.done; current = await next) {
      next = source.next();
      // A failure is thrown where `next` is awaited, which may be much later, or never if the reader has left.
      next.catch(() => undefined);
      await turn();
      yield current.value;
    }
  } finally {
    await source.return(undefined);
  }
}
