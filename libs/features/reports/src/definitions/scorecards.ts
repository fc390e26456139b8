import { formatDay, type Side } from '@cler/fehb';
import { NO_OFFICE, UNSETTLED, type DiscrepancyFilter } from '@cler/reconciliation';
import { comparedQuarter, PARTY, staffAnd, type Definition, type Sources } from '../definition';
import { behind } from '../links';
import type { Link } from '../report.dto';
import { columnsFor, shareOf, summary, sumsOf } from '../table';
import { deadlineOf, FIGURES, PERSISTENT_FROM, scoresOf, type Score } from './scorecard-figures';

const column = columnsFor<Score>();

const errorRate = (score: Score): number | null => shareOf(score.inError, score.records);
const errorRateBefore = (score: Score): number | null => shareOf(score.inErrorBefore, score.recordsBefore);

function trendOf(score: Score): number | null {
  const [now, before] = [errorRate(score), errorRateBefore(score)];
  return now === null || before === null ? null : shareOf(now - before, 1);
}

function timelinessOf({ id, expected, firstAcceptedOn }: Score, { dates, clock }: Sources): string | undefined {
  if (!id) return undefined;
  if (firstAcceptedOn) return firstAcceptedOn <= dates.B ? 'on time' : 'late';
  if (!expected) return undefined;
  return clock.today() <= dates.B ? 'not due yet' : 'missing';
}

export const scorecardOf = (side: Side): Definition => ({
  name: `${PARTY[side].name}-scorecard`,
  title: `${PARTY[side].title} scorecard`,
  description: `Each ${PARTY[side].title.toLowerCase()}'s timeliness, error rate, answers and premium at stake.`,
  roles: staffAnd(side),
  parameters: ['quarter', 'compare', PARTY[side].name],

  async make(sources) {
    const { caller, parameters, dates } = sources;
    const [party, compare] = [PARTY[side].name, comparedQuarter(sources)];
    const scores = await scoresOf(sources, side);

    const link =
      (narrower: DiscrepancyFilter = {}) =>
      ({ id }: Score): Link | undefined => {
        if (id === null) return side === 'payroll' ? behind(sources, { ...narrower, office: NO_OFFICE }) : undefined;
        if (id) return behind(sources, { ...narrower, [party]: id });
        // The worklist of an office or carrier also holds discrepancies that it sees but does not answer.
        return caller.isStaff ? behind(sources, narrower) : undefined;
      };
    const unsettled = link({ state: [...UNSETTLED] });
    const persistent = link({ failCount: PERSISTENT_FROM, found: true });
    const found = link({ found: true });
    const columns = [
      column(party, PARTY[side].title, 'id', ({ id }) => id),
      column('name', 'Name', 'text', ({ name }) => name),
      column('timeliness', 'File', 'id', (score) => timelinessOf(score, sources)),
      column('receivedOn', 'Received', 'day', (score) => score.firstAcceptedOn),
      column('records', 'Records', 'count', ({ records }) => records),
      column('errorRate', `Error rate in ${parameters.quarter}`, 'share', errorRate, found),
      column(
        'errorRateBefore',
        `Error rate in ${compare}`,
        'share',
        errorRateBefore,
        link({ quarter: compare, found: true }),
      ),
      column('errorRateChange', 'Change in points', 'share', trendOf),
      column('discrepancies', 'Discrepancies', 'count', (score) => score.discrepancies, found),
      column(
        'answeredOnTime',
        'Answered on time',
        'share',
        ({ onTime, due }) => shareOf(onTime, due),
        link(side === 'carrier' ? { asked: true } : {}),
      ),
      column('persistent', `Fail count ${PERSISTENT_FROM} or more`, 'count', (score) => score.persistent, persistent),
      column('unpaid', 'Covered, not paid for', 'money', ({ unpaid }) => unpaid, unsettled),
      column('uncovered', 'Paid for, not covered', 'money', ({ uncovered }) => uncovered, unsettled),
    ];
    return summary(columns, scores, {
      total: sumsOf(scores, ...FIGURES),
      notes: [
        `A file is on time when the first one accepted came by ${formatDay(dates.B)}.`,
        "The error rate is the share of this side's records that the latest run found discrepant or rejected.",
        `Answered on time is the share, of the discrepancies that called for an answer, first answered by ${formatDay(deadlineOf(sources, side))}.`,
        'Dollars are the premiums a year of the discrepancies that are still unsettled.',
      ],
      chart: {
        title: 'Error rate',
        type: 'share',
        series: [compare, parameters.quarter],
        bars: scores
          .filter(({ records }) => records)
          .map((score) => ({ label: score.name ?? '', values: [errorRateBefore(score), errorRate(score)] })),
      },
    });
  },
});
