import { STAFF, type Caller, type Role } from '@cler/access';
import type { ResponseCode } from '@cler/directory';
import type { Quarter, QuarterDates, Reference, Side } from '@cler/fehb';
import type { PaymentRecordsService } from '@cler/pay-periods';
import type { Clock, Database } from '@cler/platform';
import type { PseudoSsnService } from '@cler/reconciliation';
import type { RecordIndexService } from '@cler/transmissions';
import type { Keyring } from '@cler/encryption';
import type { ParameterName, Parameters } from './parameters';
import type { Table } from './table';

/** All that a report is made from. */
export interface Sources {
  caller: Caller;
  parameters: Parameters;
  /** Of the report's quarter. */
  dates: QuarterDates;
  reference: Reference;
  responseCodes: ResponseCode[];
  database: Database;
  keyring: Keyring;
  pseudoSsns: PseudoSsnService;
  recordIndex: RecordIndexService;
  paymentRecords: PaymentRecordsService;
  clock: Clock;
}

export interface Definition {
  name: string;
  title: string;
  description: string;
  roles: readonly Role[];
  parameters: readonly ParameterName[];
  slow?: boolean;
  /** All of its figures keep to a caller's POIs. Any other report is for the whole office. */
  appliesPoiLimit?: boolean;
  make(sources: Sources): Promise<Table>;
}

/** How each side is named in a report's name and in its filter, and in a title. */
export const PARTY = {
  payroll: { name: 'office', title: 'Payroll office' },
  carrier: { name: 'carrier', title: 'Carrier' },
} as const;

export function staffAnd(side: Side): Role[] {
  return [side, ...STAFF];
}

export function comparedQuarter({ parameters }: Sources): Quarter {
  if (!parameters.compare) throw new Error('The definition lacks the parameter `compare`');
  return parameters.compare;
}
