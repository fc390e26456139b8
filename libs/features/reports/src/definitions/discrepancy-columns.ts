import { CAUSE_TITLES, type Cause } from '@cler/causes';
import { countOf, maskSsn, maskSsnsIn, type Day, type EnrollmentRecord } from '@cler/fehb';
import { sql } from '@cler/platform';
import { checkValueOf, discrepanciesFitting, fullNameOf, identifierOf } from '@cler/reconciliation';
import type { Sealed } from '@cler/encryption';
import type { Sources } from '../definition';
import { behind } from '../links';
import { columnsFor, headsOf, rowOf, type Column, type Table } from '../table';
import { listed, type Listed, type ListedRow } from './discrepancy-rows';

const column = columnsFor<Listed>();

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- its keys are the type
function columnsOf({ caller, parameters, keyring, clock, responseCodes }: Sources) {
  const titles = new Map(responseCodes.map(({ code, title }) => [code, `${code} ${title}`]));
  const titled = (code: number | null): string | undefined => (code ? (titles.get(code) ?? String(code)) : undefined);
  const masked = (mask: (text: string) => string, text = ''): string => (parameters.reveal ? text : mask(text));
  const ofEnrollee =
    (read: (record: EnrollmentRecord) => string, mask: (text: string) => string) =>
    ({ enrollee }: Listed) =>
      enrollee && masked(mask, read(enrollee));
  // Notes are between the two who answer.
  const note = (row: ListedRow, sealed: Sealed<string> | null): string | null =>
    sealed && caller.sees(row, row.carrierId) ? keyring.unsealJson(sealed) : null;
  const cause = (row: ListedRow): string | null =>
    row.cause && caller.sees(row) ? CAUSE_TITLES[row.cause as Cause] : null;
  const dayOf = dayReader((instant) => clock.dayOf(instant));

  return {
    name: column('name', 'Enrollee', 'text', ofEnrollee(fullNameOf, maskSsnsIn)),
    ssn: column('ssn', 'SSN or id', 'id', ofEnrollee(identifierOf, maskSsn)),
    id: column('discrepancyId', 'Number', 'discrepancy', ({ discrepancy }) => discrepancy.id),
    office: column('office', 'Office', 'id', ({ discrepancy }) => discrepancy.officeId),
    carrier: column('carrier', 'Carrier', 'id', ({ discrepancy }) => discrepancy.carrierId),
    carrierId: column('carrierEnrolleeId', "Carrier's enrollee id", 'id', (item) =>
      masked(maskSsn, item.carrierRecord()?.carrierId),
    ),
    agency: column('agency', 'Agency', 'id', ({ payroll }) => payroll?.agency),
    poi: column('poi', 'POI', 'id', ({ payroll }) => payroll?.poi),
    payrollCode: column('payrollCode', 'Payroll code', 'id', ({ payroll }) => payroll?.enrollmentCode),
    carrierCode: column('carrierCode', 'Carrier code', 'id', ({ carrier }) => carrier?.enrollmentCode),
    codes: column('codes', 'Error codes', 'id', ({ discrepancy }) => discrepancy.codes),
    cause: column('cause', 'Likely cause', 'text', ({ discrepancy }) => cause(discrepancy)),
    state: column('state', 'State', 'id', ({ discrepancy }) => discrepancy.state),
    failCount: column('failCount', 'Fail count', 'count', ({ discrepancy }) => discrepancy.failCount),
    atStake: column('atStake', 'Premium a year', 'money', ({ discrepancy }) => discrepancy.atStake),
    reason: column('reason', 'Reason', 'text', ({ discrepancy }) => titled(discrepancy.reason)),
    action: column('action', 'Action', 'text', ({ discrepancy }) => titled(discrepancy.action)),
    answeredOn: column('answeredOn', 'First answered', 'day', ({ discrepancy }) => dayOf(discrepancy.answeredAt)),
    officeNote: column('officeNote', 'Office note', 'text', ({ discrepancy: d }) => note(d, d.sealedOfficeNote)),
    response: column('response', 'Carrier response', 'text', ({ discrepancy }) => titled(discrepancy.response)),
    respondedOn: column('respondedOn', 'First responded', 'day', ({ discrepancy }) => dayOf(discrepancy.confirmedAt)),
    carrierNote: column('carrierNote', 'Carrier note', 'text', ({ discrepancy: d }) => note(d, d.sealedCarrierNote)),

    // The answer sheet is read back by these headings.
    number: column('discrepancyId', 'Discrepancy', 'discrepancy', ({ discrepancy }) => discrepancy.id),
    check: column('check', 'Check', 'id', ({ discrepancy, detail }) => checkValueOf(keyring, discrepancy, detail)),
    blankReason: column('reason', 'Reason', 'id', () => null),
    blankAction: column('action', 'Action', 'id', () => null),
    blankNote: column('note', 'Note', 'text', () => null),
    blankOtherOffice: column('otherOffice', 'Other office', 'id', () => null),
  };
}

export type ListingColumn = keyof ReturnType<typeof columnsOf>;

/** A row for each discrepancy, by the enrollee's name, in flat memory. */
export async function listing(sources: Sources, names: ListingColumn[]): Promise<Table> {
  const { caller, parameters, database } = sources;
  const all = columnsOf(sources);
  const columns: Column<Listed>[] = names.map((name) => all[name]);
  const { count = 0, atStake = 0 } = {
    ...(await database.row<{ count: number; atStake: number }>(sql`
      SELECT count(*), coalesce(sum(at_stake), 0) AS at_stake FROM ${discrepanciesFitting(caller, parameters)} d`)),
  };
  const totals: Record<string, string | number> = { name: countOf(count, 'discrepancy', 'discrepancies'), atStake };
  const cells = Object.fromEntries(columns.map(({ key }) => [key, totals[key] ?? null]));

  return {
    columns: headsOf(columns),
    rowCount: count,
    totals: count ? { cells, links: { name: behind(sources) } } : null,
    notes: [],
    chart: null,
    async *rows(page) {
      for await (const batch of listed(sources, page)) yield batch.map((item) => rowOf(columns, item));
    },
  };
}

/** Asks the time zone once for each minute: asking for each row would take longer than all the rest. */
function dayReader(dayOf: (instant: Date) => Day): (instant: string | null) => Day | undefined {
  const days = new Map<string, Day>();
  return (instant) => {
    if (!instant) return undefined;
    const minute = instant.slice(0, 'YYYY-MM-DDThh:mm'.length);
    if (!days.has(minute)) days.set(minute, dayOf(new Date(instant)));
    return days.get(minute);
  };
}
