import type { PersonnelAction } from '@cler/fehb';
import { describeNoa, hasRemark, NOA } from './nature-of-action';

// Tables 28-A and 28-B of OPM's Guide to Processing Personnel Actions.
const AUTHORITIES: Record<string, string[] | undefined> = {
  [NOA.dataChange]: ['CGM', 'VGP'],
  [NOA.retirementPlanChange]: ['ZSM', 'ZLM', 'CGM', 'ZSL'],
};
const CHANGED_BLOCKS = 'M74';
const ON_JOINING_FERS = ['M38', 'M39', 'M40'];
const DECLINED_FERS = 'M96';
/** The remarks that say how the employee came under FERS, or left it, each with the authorities that it goes with. */
const HOW_COVERED: Record<string, string[]> = {
  M44: ['ZSM', 'ZLM'],
  M45: ['CGM'],
  M94: ['ZSM', 'ZLM', 'ZSL'],
  M95: ['ZSM', 'ZLM', 'ZSL'],
  [DECLINED_FERS]: ['ZLM', 'CGM', 'ZSL'],
};
const FERS_ELECTIONS = ['ZSM', 'ZLM'];
const FERS_CODE = /^[KLMN][RF]?$/;

function retirementPlanProblems(action: PersonnelAction): (string | false)[] {
  const { authority = '', remarks, retirementCode } = action;
  const how = remarks.filter((remark) => remark in HOW_COVERED);
  const isElection = FERS_ELECTIONS.includes(authority);
  const joinsFers = !how.includes(DECLINED_FERS) && (isElection || how.length > 0 || FERS_CODE.test(retirementCode));
  const missing = joinsFers ? ON_JOINING_FERS.filter((remark) => !remarks.includes(remark)) : [];
  const misfit =
    AUTHORITIES[action.noa]?.includes(authority) && how.find((remark) => !HOW_COVERED[remark]?.includes(authority));
  return [
    missing.length > 0 && `brings the employee under FERS, and so needs remark ${missing.join(' and ')}.`,
    isElection && how.length === 0 && 'is an election of FERS, and so needs remark M44, M94 or M95.',
    how.length > 1 && `has remarks ${how.join(' and ')}, which exclude each other.`,
    typeof misfit === 'string' && `has remark ${misfit}, which does not go with authority ${authority}.`,
  ];
}

/** How an 800 or 803 does not fit chapter 28 of the Guide, each as a sentence. A blank authority is not checked. */
export function dataChangeProblems(action: PersonnelAction): string[] {
  const { noa, authority } = action;
  const authorities = AUTHORITIES[noa];
  if (!authorities) return [];
  const problems = [
    authority &&
      !authorities.includes(authority) &&
      `takes authority ${authorities.join(' or ')}, not ${authority}, unless OPM has approved that for the agency.`,
    !hasRemark(action, [CHANGED_BLOCKS]) && `needs remark ${CHANGED_BLOCKS}, which lists the blocks that change.`,
    ...(noa === NOA.retirementPlanChange
      ? retirementPlanProblems(action)
      : [
          hasRemark(action, [...ON_JOINING_FERS, ...Object.keys(HOW_COVERED)]) &&
            'has a remark on FERS. A change of retirement plan is an 803.',
        ]),
  ];
  return problems.flatMap((problem) => (problem ? `The ${describeNoa(noa)} ${problem}` : []));
}
