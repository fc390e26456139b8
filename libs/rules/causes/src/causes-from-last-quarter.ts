import {
  addQuarters,
  dayOf,
  firstDayOf,
  formatDay,
  formatQuarter,
  parseCompactDay,
  planYearOf,
  type Day,
  type EnrollmentRecord,
  type Reference,
} from '@cler/fehb';
import type { CauseRule, Evidence, Explanation, Proposal } from './cause';
import { sidesWithNewSsn, type PastRecord } from './last-quarter';

export interface History extends Evidence {
  reference: Reference;
  /** The enrollee's records of last quarter. */
  past: PastRecord[];
}

/** A record of the pair that agreed last quarter. It has the office, carrier and enrollment code of both. */
type Agreed = PastRecord;
type Pair = History & Record<'payroll' | 'carrier', EnrollmentRecord>;
type Found = Omit<Explanation, 'cause'>;

const PAYROLL_MISSED_IT: Proposal = { reason: 501, action: 601 };
const CARRIER_MISSED_IT: Proposal = { reason: 520, action: 610, form: 'sf2809' };

const NO_BREAK = 'Premiums are still withheld. Reinstate the enrollment with no break in coverage.';

const lastQuarterOf = ({ quarter }: History): string => formatQuarter(addQuarters(quarter, -1));
const hasAny = ({ codes }: History, ...some: number[]): boolean => some.some((code) => codes.includes(code));
const isPair = (history: History): history is Pair => history.payroll !== null && history.carrier !== null;

function ifAgreed(find: (history: History, agreed: Agreed) => Found | null): CauseRule<History>['find'] {
  return (history) => {
    const agreed = history.past.find((record) => record.agreed);
    return agreed ? find(history, agreed) : null;
  };
}

const ifPairAgreed = (find: (pair: Pair, agreed: Agreed) => Found | null): CauseRule<History>['find'] =>
  ifAgreed((history, agreed) => (isPair(history) ? find(history, agreed) : null));

/** Of a record of another payroll or personnel office, the reader may know who held it, but not what it said. */
function bothHad(history: History, { officeId, enrollmentCode }: Agreed): string {
  const when = lastQuarterOf(history);
  if (officeId !== history.officeId) return `Payroll office ${officeId ?? ''} and its carrier agreed in ${when}.`;
  const { payroll, past } = history;
  const movedPoi = payroll && past.some(({ side, poi }) => side === 'payroll' && poi !== payroll.poi);
  return movedPoi ? `Both sides agreed in ${when}, under another POI.` : `Both had ${enrollmentCode} in ${when}.`;
}

const codeOf = ({ enrollmentCode }: EnrollmentRecord): string => enrollmentCode || 'no code';

/** Nobody can elect a code that is not valid, though the rates that CLER holds may be behind. */
function cautionIfInvalid(history: History, error: 103 | 104): string {
  return hasAny(history, error)
    ? ' But the new code is not valid, so it may be a slip: check it before you accept.'
    : '';
}

/** A record that has kept its old date through a change must not backdate the change by years. Blank is left to the office. */
export function dateOfElection({ quarter, carrier }: Evidence, { effectiveDate }: EnrollmentRecord): Day {
  const day = parseCompactDay(effectiveDate);
  return day && day >= firstDayOf(addQuarters(quarter, -2)) && effectiveDate !== carrier?.effectiveDate ? day : '';
}

function onNeitherSide(history: History): string | null {
  const { officeId, carrierId, lastQuarter, past } = history;
  const sentFiles = [officeId, carrierId].every((id) => id && lastQuarter?.submitters.has(id));
  return sentFiles && past.length === 0 ? `Neither side listed this enrollee in ${lastQuarterOf(history)}.` : null;
}

export const ONE_PERSON: CauseRule<History> = {
  cause: 'one-person',
  explains: [160, 163],
  find: ({ isOnePerson, payroll }) => ({
    evidence: isOnePerson
      ? 'The office has confirmed that the payroll record and the carrier record are one person. Their ids must be made to agree.'
      : `A ${payroll ? 'carrier' : 'payroll'} record that could not be paired is likely the same person. Confirm or dismiss the suggestion.`,
    proposal: null,
  }),
};

/** What later pay periods, the successor table and the records of the quarter before show. The first that fits wins. */
export const CAUSES_FROM_LAST_QUARTER: CauseRule<History>[] = [
  {
    cause: 'paid-next-period',
    explains: [160],
    find: ({ laterPremiums = [], asOf, carrierId }) => {
      // A premium under another carrier's code is no reason to leave this enrollment as it is.
      const paid = laterPremiums.find(
        (each) => each.periodEnd > asOf && each.carrierId === carrierId && each.amount > 0 && !each.rejected,
      );
      if (!paid) return null;
      const evidence = `Payroll office ${paid.officeId} pays this carrier for the enrollee in the pay period ending ${formatDay(paid.periodEnd)}.`;
      return { evidence, proposal: { reason: 560, action: 640 } };
    },
  },
  {
    cause: 'plan-ended',
    explains: [103, 104, 162, 164],
    find: (history) => {
      if (!isPair(history)) return null;
      const { payroll, carrier, reference, quarter } = history;
      const [ours, theirs, year] = [payroll.enrollmentCode, carrier.enrollmentCode, planYearOf(quarter)];
      const ended = reference.successor(year, ours, theirs) ?? reference.successor(year, theirs, ours);
      if (!ended) return null;
      const late = ended.oldCode === ours ? 'Payroll' : 'The carrier';
      const evidence = `${ended.newCode} took the place of ${ended.oldCode} in ${ended.year}. ${late} still has ${ended.oldCode}, so it likely missed the change of plan.`;
      if (ended.oldCode === ours) return { evidence, proposal: PAYROLL_MISSED_IT };
      const [began, elected] = [dayOf(ended.year, 1, 1), parseCompactDay(payroll.effectiveDate)];
      const effectiveDate = elected && elected > began ? elected : began;
      return { evidence, proposal: CARRIER_MISSED_IT, prefill: { effectiveDate } };
    },
  },
  {
    cause: 'payroll-changed',
    explains: [162, 164],
    find: ifPairAgreed((pair, agreed) => {
      const { payroll, carrier, carrierId } = pair;
      const carrierIsSame = carrier.enrollmentCode === agreed.enrollmentCode && carrierId === agreed.carrierId;
      if (!carrierIsSame || hasAny(pair, 161, 165)) return null;
      return {
        evidence: `${bothHad(pair, agreed)} Payroll has had ${codeOf(payroll)} since; the carrier has not changed. The carrier likely missed an election.${cautionIfInvalid(pair, 103)}`,
        proposal: CARRIER_MISSED_IT,
        prefill: { effectiveDate: dateOfElection(pair, payroll) },
      };
    }),
  },
  {
    cause: 'carrier-changed',
    explains: [161, 162, 164],
    alsoAnswers: [102],
    find: ifPairAgreed((pair, agreed) => {
      const { payroll, carrier, officeId, reference } = pair;
      const payrollMoved = hasAny(pair, 161) && officeId !== agreed.officeId;
      if (payroll.enrollmentCode !== agreed.enrollmentCode || payrollMoved || hasAny(pair, 165)) return null;
      if (carrier.enrollmentCode !== agreed.enrollmentCode) {
        const evidence = `${bothHad(pair, agreed)} The carrier has had ${codeOf(carrier)} since; payroll has not changed. Payroll likely missed an election.${cautionIfInvalid(pair, 104)}`;
        return { evidence, proposal: PAYROLL_MISSED_IT };
      }
      if (hasAny(pair, 162)) return null;
      const named = reference.office(carrier.payrollOffice) ? `office ${carrier.payrollOffice}` : 'an unknown office';
      return {
        evidence: `Both had payroll office ${officeId ?? ''} in ${lastQuarterOf(pair)}. The carrier has named ${named} since; payroll has not changed. The carrier likely changed it by mistake.`,
        proposal: { reason: 521, action: 610, form: 'sf2810' },
        prefill: {
          change: 'transfer-in',
          effectiveDate: agreed.asOf,
          remarks: 'The enrollee has not left this payroll office.',
        },
      };
    }),
  },
  {
    cause: 'both-changed',
    explains: [162, 164],
    find: ifPairAgreed((pair, agreed) => {
      const [ours, theirs] = [pair.payroll.enrollmentCode, pair.carrier.enrollmentCode];
      if (ours === agreed.enrollmentCode || theirs === agreed.enrollmentCode) return null;
      return {
        evidence: `${bothHad(pair, agreed)} Since then payroll has changed to ${codeOf(pair.payroll)}, and the carrier to ${codeOf(pair.carrier)}. One of them likely entered an election wrongly. Look at the enrollee's SF 2809.`,
        proposal: null,
      };
    }),
  },
  {
    cause: 'ssn-changed',
    explains: [165],
    alsoAnswers: [109, 110],
    find: ifPairAgreed((pair, agreed) => {
      const [side, other] = sidesWithNewSsn(pair, pair.past);
      if (!side || other || hasAny(pair, 161, 162, 164)) return null;
      const evidence = `The two records agreed in ${lastQuarterOf(pair)}. Since then an SSN has changed on the ${side} record alone, so that one is likely wrong.`;
      if (side === 'payroll') return { evidence, proposal: { reason: 502, action: 601 } };
      // A change to the present code would take effect on the form's date, so that must not be before the code's own.
      const effectiveDate = pair.payroll.enrollmentCode === agreed.enrollmentCode ? agreed.asOf : pair.asOf;
      const prefill = { effectiveDate, remarks: "Correct the SSNs to this form's. The plan does not change." };
      return { evidence, proposal: { reason: 521, action: 610, form: 'sf2809' }, prefill };
    }),
  },
  {
    cause: 'old-plan-not-ended',
    explains: [167],
    find: ifAgreed((history, agreed) => {
      const { duplicates = [], officeId, payroll } = history;
      const findings = [history, ...duplicates];
      const old = findings.find((each) => !each.payroll && each.carrierId === agreed.carrierId);
      const pair = findings.find((each) => each.payroll && each.carrier && each.carrierId !== agreed.carrierId);
      if (!old || !pair?.payroll || (history !== old && history !== pair)) return null;
      const evidence = `The enrollee was with carrier ${old.carrierId ?? ''} in ${lastQuarterOf(history)}, and it still lists them. Payroll now pairs with carrier ${pair.carrierId ?? ''}, so ${old.carrierId ?? ''} likely missed the change of plan.`;
      if (payroll) return { evidence, proposal: { reason: 520, action: 640 } };
      // Another office's record is not this office's to see.
      const elected = pair.officeId === officeId && {
        newEnrollmentCode: pair.payroll.enrollmentCode,
        effectiveDate: dateOfElection(history, pair.payroll),
      };
      return { evidence, proposal: CARRIER_MISSED_IT, prefill: { election: 'change', ...elected } };
    }),
  },
  {
    cause: 'new-to-payroll',
    explains: [163],
    find: (history) => {
      const absent = onNeitherSide(history);
      if (!absent) return null;
      const evidence = `${absent} Payroll has begun to withhold since, so the carrier likely missed a new enrollment.`;
      return { evidence, proposal: CARRIER_MISSED_IT };
    },
  },
  {
    cause: 'new-to-carrier',
    explains: [160],
    find: (history) => {
      const absent = onNeitherSide(history);
      if (!absent) return null;
      const evidence = `${absent} The carrier has enrolled them since, so payroll likely has not begun to withhold.`;
      return { evidence, proposal: PAYROLL_MISSED_IT };
    },
  },
  {
    cause: 'dropped-by-carrier',
    explains: [163],
    find: ifAgreed((history, agreed) => {
      const { payroll } = history;
      if (!payroll) return null;
      const evidence = `${bothHad(history, agreed)} Payroll still withholds, but no carrier lists the enrollee now. The carrier likely ended the enrollment by mistake.`;
      // Only an enrollment that the carrier had can be reinstated. From the last day that it is known to have had it, no day is lost.
      if (payroll.enrollmentCode === agreed.enrollmentCode) {
        const prefill = { change: 'reinstatement', effectiveDate: agreed.asOf, remarks: NO_BREAK } as const;
        return { evidence, proposal: { reason: 521, action: 610, form: 'sf2810' }, prefill };
      }
      return {
        evidence: `${bothHad(history, agreed)} Payroll has had ${codeOf(payroll)} since, and no carrier lists the enrollee now. The old enrollment was likely ended, and the new one never begun.`,
        proposal: { reason: 521, action: 610, form: 'sf2809' },
        prefill: { effectiveDate: dateOfElection(history, payroll) },
      };
    }),
  },
  {
    cause: 'dropped-by-payroll',
    explains: [160],
    find: ifAgreed((history, agreed) => ({
      evidence: `${bothHad(history, agreed)} The carrier still lists the enrollee, but no payroll office does now. They likely left, retired or are in nonpay status. Absence from a file is no grounds to end coverage: look at their personnel actions.`,
      proposal: null,
    })),
  },
];
