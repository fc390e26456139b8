import { ROLES } from '@cler/access';
import { FAMILY_CODES, type FamilyCode } from '@cler/eligibility';
import {
  familyFindingsIn,
  familyMembersIn,
  familyReviewsOf,
  REVIEW_STATES,
  UNSETTLED,
  type ReviewState,
} from '@cler/family-reviews';
import { isError, type Side } from '@cler/fehb';
import { sql } from '@cler/platform';
import { PARTY, staffAnd, type Definition, type Sources } from '../definition';
import { columnsFor, shareOf, summary, type Column } from '../table';
import { carrierChecks, describeCheck, FAMILY_PARAMETERS, fitsParties, notesOnUnchecked } from './family-checks';
import { isUnderWay } from './submitters';

/** So many members, findings or reviews that are alike. */
interface Count {
  of: 'members' | 'findings' | 'reviews';
  carrierId: string;
  officeId: string | null;
  codes: FamilyCode[];
  state: ReviewState | null;
  /** Days since a review was opened. */
  age: number | null;
  count: number;
}

interface Line {
  id?: string;
  name?: string;
  check?: string;
  /** Its members and findings are then unknown, not zero. */
  isUnchecked?: boolean;
  counts: Count[];
}

const STATE_TITLES: Record<ReviewState, string> = {
  open: 'Open',
  'proof-requested': 'Proof asked for',
  verified: 'Verified',
  'removal-decided': 'Removal decided',
  reconsideration: 'Being reconsidered',
  closed: 'Closed',
};
/** Proof has 60 days, and a request for reconsideration 60 more. */
const AGES = [
  { key: 'upTo60Days', title: 'Unsettled, up to 60 days', from: 0, to: 60 },
  { key: 'upTo120Days', title: 'Unsettled, 61 to 120 days', from: 61, to: 120 },
  { key: 'over120Days', title: 'Unsettled, over 120 days', from: 121, to: Infinity },
];
const NOTES = [
  "Members and codes are the quarter's. Reviews last across quarters, and are counted as they stand today.",
  'No dollar figure is given for an ineligible member, since CLER does not know what one costs.',
];

function countsFor(sources: Sources): Promise<Count[]> {
  const { caller, parameters, database, clock } = sources;
  const { quarter } = parameters;
  return database.rows(sql`
    SELECT * FROM (
      SELECT 'members' AS of, carrier_id, office_id, '{}'::smallint[] AS codes, NULL AS state, NULL::integer AS age, members AS count
      FROM ${familyMembersIn(caller, quarter)} m
      UNION ALL
      SELECT 'findings', carrier_id, office_id, codes, NULL, NULL, count(*)
      FROM ${familyFindingsIn(caller, quarter)} f GROUP BY 2, 3, 4
      UNION ALL
      SELECT 'reviews', carrier_id, office_id, codes, state, greatest(${clock.today()}::date - opened_on, 0), count(*)
      FROM ${familyReviewsOf(caller)} r WHERE ${isUnderWay(sources)} GROUP BY 2, 3, 4, 5, 6
    ) counts WHERE ${fitsParties(sources)}`);
}

const column = columnsFor<Line>();

const sumOf = ({ counts }: Line, fits: (count: Count) => boolean): number =>
  counts.reduce((sum, each) => (fits(each) ? sum + each.count : sum), 0);
const isMembers = ({ of }: Count): boolean => of === 'members';
const isFinding = ({ of }: Count): boolean => of === 'findings';
const isInError = (count: Count): boolean => isFinding(count) && count.codes.some(isError);

function found(key: string, title: string, fits: (count: Count) => boolean): Column<Line> {
  return column(key, title, 'count', (line) => (line.isUnchecked ? null : sumOf(line, fits)));
}

const REVIEW_COLUMNS = [
  ...REVIEW_STATES.map((state) =>
    column(
      state.replace(/-(.)/, (_, letter: string) => letter.toUpperCase()),
      STATE_TITLES[state],
      'count',
      (line) => sumOf(line, (count) => count.state === state),
    ),
  ),
  ...AGES.map(({ key, title, from, to }) =>
    column(key, title, 'count', (line) =>
      sumOf(
        line,
        ({ state, age }) => UNSETTLED.some((each) => each === state) && age !== null && age >= from && age <= to,
      ),
    ),
  ),
];

export function familySummaryOf(side: Side): Definition {
  const party = PARTY[side];
  const idOf = (count: Count): string => (side === 'carrier' ? count.carrierId : (count.officeId ?? 'NONE'));
  return {
    name: `${party.name}-family-summary`,
    title: `Family members by ${party.title.toLowerCase()}`,
    description: 'The members checked, those in error, and the reviews by state and age.',
    roles: staffAnd(side),
    parameters: FAMILY_PARAMETERS,

    async make(sources) {
      const [checks, counts] = [await carrierChecks(sources), await countsFor(sources)];
      const listed = side === 'carrier' ? checks : [];
      const ids = new Set([...listed.map(({ carrierId }) => carrierId), ...counts.map(idOf)]);
      const lines = [...ids].sort().map((id): Line => {
        const check = listed.find(({ carrierId }) => carrierId === id);
        return {
          id,
          name: sources.reference.submitter(side, id)?.name ?? 'No known office',
          check: check && describeCheck(check),
          isUnchecked: side === 'carrier' && check?.notChecked !== null,
          counts: counts.filter((count) => idOf(count) === id),
        };
      });
      const columns = [
        column(party.name, party.title, 'id', ({ id }) => id),
        column('name', 'Name', 'text', ({ name }) => name),
        ...(side === 'carrier' ? [column('check', 'Check', 'text', ({ check }) => check)] : []),
        found('members', 'Members', isMembers),
        found('inError', 'In error', isInError),
        column('errorRate', 'Share in error', 'share', (line) =>
          shareOf(sumOf(line, isInError), sumOf(line, isMembers)),
        ),
        found('warnings', 'Warnings only', (count) => isFinding(count) && !isInError(count)),
        ...REVIEW_COLUMNS,
      ];
      const byOffice = 'Members count for the office that the carrier names, and codes for the one that pays.';
      return summary(columns, lines, {
        total: { counts, isUnchecked: checks.every(({ notChecked }) => notChecked) },
        notes: [...notesOnUnchecked(checks), ...NOTES, ...(side === 'payroll' ? [byOffice] : [])],
      });
    },
  };
}

export const familyCodeSummary: Definition = {
  name: 'family-code-summary',
  title: 'Family members by code',
  description: 'How often each family code was found, and its reviews by state and age.',
  roles: ROLES,
  appliesPoiLimit: true,
  parameters: FAMILY_PARAMETERS,

  async make(sources) {
    const [checks, counts] = [await carrierChecks(sources), await countsFor(sources)];
    const lines = Object.entries(FAMILY_CODES)
      .map(([id, name]) => ({
        id,
        name,
        counts: counts.filter(({ codes }) => codes.some((code) => String(code) === id)),
      }))
      .filter((line) => line.counts.length > 0);
    const columns = [
      column('code', 'Code', 'id', ({ id }) => id),
      column('meaning', 'Meaning', 'text', ({ name }) => name),
      found('found', 'Found', isFinding),
      ...REVIEW_COLUMNS,
    ];
    return summary<Line>(columns, lines, {
      total: { counts },
      notes: [
        ...notesOnUnchecked(checks),
        ...NOTES,
        'A member with several codes counts under each, and once in the total.',
      ],
      chart: {
        title: 'Found, by code',
        type: 'count',
        series: ['Found'],
        bars: lines.map((line) => ({ label: `${line.id} ${line.name}`, values: [sumOf(line, isFinding)] })),
      },
    });
  },
};
