import type { Caller } from '@cler/access';
import { Refusal, SIDES } from '@cler/fehb';
import type { z } from 'zod';
import type { Definition } from './definition';
import { answerSheet } from './definitions/answer-sheet';
import { actionSummary, reasonSummary, responseSummary } from './definitions/answer-summaries';
import * as listings from './definitions/discrepancy-listings';
import { discrepancySummary } from './definitions/discrepancy-summary';
import { enrollmentChanges } from './definitions/enrollment-changes';
import { childrenTurning26, familyCoverageWithNoMember } from './definitions/family-listings';
import { familyCodeSummary, familySummaryOf } from './definitions/family-summaries';
import { carrierEnrollment, gainsAndLosses } from './definitions/gains-and-losses';
import { nonSubmitters } from './definitions/non-submitters';
import { paymentEnrollees } from './definitions/payment-enrollees';
import { payments } from './definitions/payments';
import { proposals } from './definitions/proposals';
import { scorecardOf } from './definitions/scorecards';
import { transmissionsOf } from './definitions/transmissions';
import { fieldOf } from './parameters';
import type { catalogueEntry } from './report.dto';

const DEFINITIONS: Definition[] = [
  listings.officeDiscrepancies,
  listings.carrierDiscrepancies,
  discrepancySummary,
  listings.officeReconciliation,
  listings.carrierReconciliation,
  reasonSummary,
  actionSummary,
  responseSummary,
  proposals,
  ...SIDES.map(scorecardOf),
  ...SIDES.map(transmissionsOf),
  nonSubmitters,
  enrollmentChanges,
  gainsAndLosses,
  carrierEnrollment,
  payments,
  paymentEnrollees,
  ...SIDES.map(familySummaryOf),
  familyCodeSummary,
  childrenTurning26,
  familyCoverageWithNoMember,
  answerSheet,
];

const openTo = ({ role, pois }: Caller): Definition[] =>
  DEFINITIONS.filter(({ roles, appliesPoiLimit }) => roles.includes(role) && (!pois || appliesPoiLimit));

export function catalogueFor(caller: Caller): z.infer<typeof catalogueEntry>[] {
  return openTo(caller).map(({ name, title, description, slow = false, parameters }) => {
    return { name, title, description, slow, parameters: parameters.map(fieldOf) };
  });
}

export function definitionFor(caller: Caller, name: string): Definition {
  const open = openTo(caller);
  const definition = open.find((candidate) => candidate.name === name);
  if (definition) return definition;
  const names = open.map((candidate) => candidate.name).join(', ');
  throw new Refusal('not-found', `There is no such report that you may request. Choose one of ${names}.`);
}
