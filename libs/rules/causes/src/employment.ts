import type { Day, PersonnelAction, Reference } from '@cler/fehb';
import type { Evidence } from './cause';
import { isSeparation, setsEmploymentStatus } from './nature-of-action';
import { netActionsIn, netHistory, type NetEntry } from './netting';
import { nonpaySpell, type NonpaySpell } from './nonpay';

/** What one office's actions say of a person on the as-of date. */
export interface EmploymentStatus {
  /** Net, effective by the as-of date, oldest first. */
  actions: PersonnelAction[];
  /** The latest appointment, return to duty, separation or nonpay action. */
  standing: PersonnelAction | undefined;
  /** The standing, if it is a separation. */
  separation: PersonnelAction | undefined;
  nonpay: NonpaySpell | null;
}

/** A person's personnel actions, as they bear on one discrepancy. */
export interface Employment {
  asOf: Day;
  /** Every row of every office. */
  history: NetEntry[];
  /** Of every office and any date, oldest first. */
  netActions: PersonnelAction[];
  /** At the discrepancy's office. */
  own: EmploymentStatus;
  /** On a 161 or 166, at the other offices that the records name. */
  others: EmploymentStatus[];
}

function otherOfficesNamed({ codes, carrier, listedBy = [], officeId }: Evidence): string[] {
  if (!codes.includes(161) && !codes.includes(166)) return [];
  const named = [carrier?.payrollOffice ?? '', ...(codes.includes(166) ? listedBy.toSorted() : [])];
  return [...new Set(named)].filter((office) => office !== '' && office !== officeId);
}

export function employmentIn(evidence: Evidence, reference: Reference): Employment {
  const { asOf, officeId } = evidence;
  const history = netHistory(evidence.actions);
  const netActions = netActionsIn(history);
  const statusAt = (office: string): EmploymentStatus => {
    const actions = netActions.filter((action) => action.payrollOffice === office && action.effectiveDate <= asOf);
    const standing = actions.findLast(setsEmploymentStatus);
    const separation = standing && isSeparation(standing) ? standing : undefined;
    return { actions, standing, separation, nonpay: nonpaySpell(actions, reference.office(office)) };
  };
  return {
    asOf,
    history,
    netActions,
    own: statusAt(officeId ?? ''),
    others: otherOfficesNamed(evidence).map(statusAt),
  };
}
