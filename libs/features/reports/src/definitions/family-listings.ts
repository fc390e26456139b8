import {
  describeRelationship,
  lastCoveredDay,
  selfOnlySaving,
  twentySixthBirthday,
  type FamilyCode,
  type Member,
  type SelfOnlySaving,
} from '@cler/eligibility';
import type { Sealed } from '@cler/encryption';
import { enrolleeOf, familyFindingsIn, type FamilyDetail } from '@cler/family-reviews';
import { maskSsn, maskSsnsIn, planYearOf } from '@cler/fehb';
import { allOf, sql } from '@cler/platform';
import { fieldsFor, fullNameOf, identifierOf } from '@cler/reconciliation';
import { staffAnd, type Definition, type Sources } from '../definition';
import { columnsFor, summary, sumsOf } from '../table';
import { carrierChecks, FAMILY_PARAMETERS, fitsParties, notesOnUnchecked } from './family-checks';

const BATCH = 1000;

interface Stored {
  officeId: string | null;
  poi: string | null;
  carrierId: string;
  enrollmentCode: string;
  sealedDetail: Sealed<FamilyDetail>;
}

type Listed = Omit<Stored, 'sealedDetail'> & { name: string; ssn: string; member: Member | null };
type Line = Partial<Listed> & { saving?: Partial<SelfOnlySaving> | null };

/** By the enrollee's name. The names are sealed, so they are sorted here. */
async function listedWith(code: FamilyCode, sources: Sources): Promise<Listed[]> {
  const { caller, parameters, database, keyring } = sources;
  const { quarter, poi, reveal } = parameters;
  const query = sql`
    SELECT office_id, poi, carrier_id, enrollment_code, sealed_detail FROM ${familyFindingsIn(caller, quarter)} f
    WHERE ${allOf(sql`${code} = ANY(codes)`, fitsParties(sources), poi && sql`poi = ${poi}`)} ORDER BY id`;
  const listed: Listed[] = [];
  for await (const batch of database.batches<Stored>(query, BATCH)) {
    for (const { sealedDetail, ...row } of batch) {
      const detail = keyring.unsealJson(sealedDetail);
      const enrollee = fieldsFor(caller, enrolleeOf(detail), { reveal: true });
      const id = identifierOf(enrollee);
      listed.push({
        ...row,
        name: maskSsnsIn(fullNameOf(enrollee)),
        ssn: reveal ? id : maskSsn(id),
        member: detail.member,
      });
    }
  }
  const { compare } = new Intl.Collator('en');
  return listed.sort((a, b) => compare(a.name, b.name));
}

const column = columnsFor<Line>();

const WHO = [
  column('name', 'Enrollee', 'text', ({ name }) => name),
  column('ssn', 'SSN or id', 'id', ({ ssn }) => ssn),
  column('office', 'Office', 'id', ({ officeId }) => officeId),
  column('poi', 'POI', 'id', ({ poi }) => poi),
  column('carrier', 'Carrier', 'id', ({ carrierId }) => carrierId),
  column('enrollmentCode', 'Enrollment code', 'id', ({ enrollmentCode }) => enrollmentCode),
];
const FOR_OFFICES = {
  roles: staffAnd('payroll'),
  appliesPoiLimit: true,
  parameters: [...FAMILY_PARAMETERS, 'poi', 'reveal'],
} as const;

export const childrenTurning26: Definition = {
  name: 'children-turning-26',
  title: 'Children who turn 26',
  description: 'The children whose coverage ends in the coming quarter, so that their parents can be told in time.',
  ...FOR_OFFICES,

  async make(sources) {
    const lines = await listedWith(282, sources);
    const born = ({ member }: Line): string => member?.birthDate ?? '';
    const columns = [
      ...WHO,
      column('child', 'Child', 'text', ({ member }) => member && maskSsnsIn(`${member.lastName}, ${member.firstName}`)),
      column('relationship', 'Relationship', 'text', ({ member }) => member && describeRelationship(member)),
      column('turns26On', 'Turns 26', 'day', (line) => born(line) && twentySixthBirthday(born(line))),
      column('lastCoveredOn', 'Last day covered', 'day', (line) => born(line) && lastCoveredDay(born(line))),
    ];
    lines.sort((a, b) => Number(born(a) > born(b)) - Number(born(a) < born(b)));
    return summary<Line>(columns, lines, {
      notes: [
        ...notesOnUnchecked(await carrierChecks(sources)),
        "The children listed turn 26 within 90 days after their carrier's as-of date, or were then in the 31 days of extended coverage.",
        'A child whom the carrier lists as disabled is left out.',
      ],
    });
  },
};

export const familyCoverageWithNoMember: Definition = {
  name: 'family-coverage-no-member',
  title: 'Family coverage with no member',
  description:
    'The enrollees who pay for Self Plus One or Self and Family and cover nobody, with what Self Only would save.',
  ...FOR_OFFICES,

  async make(sources) {
    const year = planYearOf(sources.parameters.quarter);
    const plans = sources.reference.data.planYears.find((each) => each.year === year)?.plans ?? [];
    const savings = new Map(plans.map((plan) => [plan.code, selfOnlySaving(plan, plans)]));
    const lines = (await listedWith(281, sources)).map((each) => ({
      ...each,
      saving: savings.get(each.enrollmentCode),
    }));
    const columns = [
      ...WHO,
      column('selfOnlyCode', 'Self Only code', 'id', ({ saving }) => saving?.code),
      column('enrolleeSaving', 'Enrollee would save a year', 'money', ({ saving }) => saving?.enrollee),
      column('governmentSaving', 'Government would save a year', 'money', ({ saving }) => saving?.government),
    ];
    const known = lines.flatMap(({ saving }) => saving ?? []);
    return summary<Line>(columns, lines, {
      total: { saving: sumsOf(known, 'enrollee', 'government') },
      notes: [
        ...notesOnUnchecked(await carrierChecks(sources)),
        "Such coverage is lawful, and the choice is the enrollee's. Ask first: Self and Family also covers members whom the carrier has not listed.",
        `Savings are at the ${year} rates of an active employee, for Self Only in the same plan and option.`,
      ],
    });
  },
};
