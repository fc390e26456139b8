import { staffAnd, type Definition } from '../definition';
import { LISTING_PARAMETERS } from '../parameters';
import { listing } from './discrepancy-columns';

const WHO = ['name', 'ssn', 'id', 'office', 'carrier'] as const;
const WHAT = ['payrollCode', 'carrierCode', 'codes', 'state', 'failCount', 'atStake'] as const;
const DETERMINATION = ['reason', 'action', 'officeNote'] as const;

export const officeDiscrepancies: Definition = {
  name: 'office-discrepancies',
  title: 'Payroll office discrepancies',
  description: "Each discrepancy by enrollee, with both sides' enrollment codes and the likely cause.",
  roles: staffAnd('payroll'),
  appliesPoiLimit: true,
  parameters: LISTING_PARAMETERS,
  make: (sources) => listing(sources, [...WHO, 'agency', 'poi', ...WHAT, 'cause']),
};

export const carrierDiscrepancies: Definition = {
  name: 'carrier-discrepancies',
  title: 'Carrier discrepancies',
  description: "Each discrepancy by enrollee, with both sides' enrollment codes and the carrier's own id for them.",
  roles: staffAnd('carrier'),
  parameters: LISTING_PARAMETERS,
  make: (sources) => listing(sources, [...WHO, 'carrierId', ...WHAT]),
};

export const officeReconciliation: Definition = {
  name: 'office-reconciliation',
  title: 'Payroll office reconciliation',
  description: 'Each enrollee with a discrepancy, and how it was reconciled.',
  roles: staffAnd('payroll'),
  appliesPoiLimit: true,
  parameters: LISTING_PARAMETERS,
  make: (sources) =>
    listing(sources, [...WHO, 'codes', 'state', ...DETERMINATION, 'answeredOn', 'response', 'carrierNote']),
};

export const carrierReconciliation: Definition = {
  name: 'carrier-reconciliation',
  title: 'Carrier reconciliation',
  description: "Each enrollee with a discrepancy, the action that the office determined, and the carrier's response.",
  roles: staffAnd('carrier'),
  parameters: LISTING_PARAMETERS,
  make: (sources) =>
    listing(sources, [...WHO, 'codes', 'state', ...DETERMINATION, 'response', 'respondedOn', 'carrierNote']),
};
