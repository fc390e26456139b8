import { isUsableSsn, type PersonnelAction } from '@cler/fehb';
import { dataChangeProblems } from './data-changes';
import {
  describeNoa,
  FEHB_REMARKS,
  hasRemark,
  isInvoluntaryTermination,
  mayLeadToAnnuity,
  NOA,
} from './nature-of-action';
import { actionsBySsn, netHistory, type MarkedAction } from './netting';

/** A row that breaks a payroll rule, and still counts; or one that netting could do nothing with. */
export interface ActionWarning {
  row: number;
  message: string;
}

interface PayrollRule {
  isBrokenBy: (action: PersonnelAction) => boolean;
  message: (action: PersonnelAction) => string;
}

const needsRetirementCode = (remark: string, codes: string[]): PayrollRule => ({
  isBrokenBy: (action) => hasRemark(action, [remark]) && !codes.includes(action.retirementCode),
  message: () => `Remark ${remark} needs retirement code ${codes.join(' or ')}. Correct the remark or the code.`,
});

const PAYROLL_RULES: PayrollRule[] = [
  {
    isBrokenBy: (action) =>
      (mayLeadToAnnuity(action) || isInvoluntaryTermination(action)) && !hasRemark(action, FEHB_REMARKS),
    message: ({ noa }) =>
      `A ${describeNoa(noa)} needs an FEHB remark (388 to 391, or 564 to 566) to say whether coverage continues.`,
  },
  needsRetirementCode('390', ['Y', 'Z']),
  needsRetirementCode('391', ['8', '9']),
  {
    isBrokenBy: ({ noa, nteDate }) => noa === NOA.furlough && nteDate === null,
    message: ({ noa }) => `A ${describeNoa(noa)} needs its not-to-exceed date. Fill in nte_date.`,
  },
  {
    isBrokenBy: ({ ssn }) => !isUsableSsn(ssn),
    message: () => 'The SSN is a placeholder, so the action cannot be tied to an enrollee.',
  },
];

/**
 * Checks the net actions, so a cancelled row draws no warning and a correction can mend one.
 * @param upload the upload whose rows to warn of, where the actions come from several
 */
export function warningsFor(actions: readonly MarkedAction[], upload?: number): ActionWarning[] {
  return [...actionsBySsn(actions).values()]
    .flatMap((ofOnePerson) => netHistory(ofOnePerson))
    .filter(({ action }) => action.upload === upload)
    .flatMap(({ action: { row }, fate, net, note }) => {
      if (!net) return fate === 'unmatched' || fate === 'left-out' ? [{ row, message: note }] : [];
      const broken = PAYROLL_RULES.filter((rule) => rule.isBrokenBy(net)).map((rule) => rule.message(net));
      return [...broken, ...dataChangeProblems(net)].map((message) => ({ row, message }));
    })
    .sort((a, b) => a.row - b.row);
}
