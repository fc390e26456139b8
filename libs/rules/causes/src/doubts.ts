import { formatDay, parseCompactDay, type Day, type EnrollmentRecord, type PersonnelAction } from '@cler/fehb';
import type { Employment } from './employment';
import { describeAction, isExtension, isNonpay, putsInPayStatus } from './nature-of-action';
import type { NetEntry } from './netting';

interface Grounds {
  employment: Employment;
  /** The separation or nonpay action that would end the enrollment. */
  standing: PersonnelAction;
  carrier: EnrollmentRecord | null;
}

/** Gives a sentence where it finds doubt. Of another office's action it tells only which office to ask. */
type Doubt = (grounds: Grounds) => string | false | null | undefined;

function aboutRow(entry: NetEntry | undefined, standing: PersonnelAction, fault: string): string | undefined {
  if (!entry) return undefined;
  const { action } = entry;
  return action.payrollOffice === standing.payrollOffice
    ? `The ${describeAction(action)} ${fault}.`
    : `A row of payroll office ${action.payrollOffice} on this person ${fault}.`;
}

const unmatchedAmendment: Doubt = ({ employment: { history }, standing }) =>
  aboutRow(
    history.find(({ fate }) => fate === 'unmatched'),
    standing,
    'found no action to change',
  );

const rowLeftOut: Doubt = ({ employment: { history }, standing }) =>
  aboutRow(
    history.find(({ fate, action }) => fate === 'left-out' && action.effectiveDate >= standing.effectiveDate),
    standing,
    'was left out, since its code is not known',
  );

const backInPayStatus: Doubt = ({ employment: { netActions }, standing }) => {
  const back = netActions.find(
    (action) =>
      action.payrollOffice === standing.payrollOffice &&
      putsInPayStatus(action) &&
      action.effectiveDate >= standing.effectiveDate,
  );
  return back && `The office also has the ${describeAction(back)}.`;
};

const enrolledSince: Doubt = ({
  employment: {
    own: { nonpay },
  },
  standing,
  carrier,
}) => {
  const effective = parseCompactDay(carrier?.effectiveDate ?? '');
  const end = nonpay ? (nonpay.usedUpOn ?? nonpay.coveredThrough ?? nonpay.lastDay) : standing.effectiveDate;
  return (
    effective &&
    effective > end &&
    `The carrier's record took effect later, on ${formatDay(effective)}, so it may be a new enrollment.`
  );
};

const lapsedNotToExceedDate: Doubt = ({
  employment: {
    own: { nonpay, actions },
    asOf,
  },
}) => {
  if (!nonpay) return null;
  const ofSpell = actions.filter(
    (action) => (isNonpay(action) || isExtension(action)) && action.effectiveDate >= nonpay.since,
  );
  const latest = ofSpell
    .flatMap(({ nteDate }): Day[] => (nteDate ? [nteDate] : []))
    .sort()
    .at(-1);
  return (
    latest &&
    latest < asOf &&
    `The nonpay status was not to exceed ${formatDay(latest)}, so a return to duty may be missing.`
  );
};

const onceCancelled: Doubt = ({ employment: { history }, standing }) =>
  history.some(({ net, wasCancelled }) => net === standing && wasCancelled) &&
  `The ${describeAction(standing)} was once cancelled.`;

const laterElsewhere: Doubt = ({ employment: { netActions, own }, standing }) => {
  const ownLatest = (own.actions.at(-1) ?? standing).effectiveDate;
  const other = netActions.findLast(({ payrollOffice }) => payrollOffice !== standing.payrollOffice);
  return (
    other &&
    other.effectiveDate >= ownLatest &&
    `Payroll office ${other.payrollOffice} has this person's latest action.`
  );
};

const countedService: Doubt = ({ employment: { own } }) =>
  own.nonpay?.countsUniformedService && 'The count includes days of uniformed service, which has a limit of its own.';

const DOUBTS = [
  unmatchedAmendment,
  rowLeftOut,
  backInPayStatus,
  enrolledSince,
  lapsedNotToExceedDate,
  onceCancelled,
  laterElsewhere,
  countedService,
];

/** Every reason to doubt that a person's standing has ended their enrollment, each as a sentence. */
export function doubtsAbout(grounds: Grounds): string[] {
  return DOUBTS.flatMap((doubt) => doubt(grounds) || []);
}
