import type { FamilyCode } from '@cler/eligibility';
import { addDays, addMonths, dayOf, type Day, type EnrollmentRecord, type EnrollmentType } from '@cler/fehb';
import { withoutAccents, type Names } from './names';
import type { Random } from './random';

export interface SampleMember {
  relationship: string;
  firstName: string;
  lastName: string;
  ssn: string;
  /** Blank where it is not known. */
  birthDate: Day;
  disabled?: boolean;
  coverageEnd?: Day;
  /** Where it is not the household's. */
  enrolleeSsn?: string;
  /** Those that the check must give. */
  codes: FamilyCode[];
}

/** Members' SSNs lie in a range that is never issued, above the made-up SSNs of enrollees. */
const SSNS = { first: 950_000_000, count: 49_999_991, stride: 30_901_699 };
const PLACES = { spouse: 0, firstChild: 1, planted: 5, all: 6 };
/** With these there are about as many members as enrollees, as in the program. */
const CHILD_COUNTS = [...Array<number>(16).fill(1), 2, 2, 3, 4];
const CHILDREN = ['adopted', 'stepchild', 'stepchild', 'foster', ...Array<string>(36).fill('child')];

/** Invents the relatives of one enrollee. They are the same in every quarter, but that a newborn follows a child of 26. */
export class Relatives {
  constructor(
    private readonly position: number,
    private readonly lastName: string,
    private readonly random: Random,
    private readonly names: Names,
    readonly asOf: Day,
  ) {}

  /** With no error. */
  of(type: EnrollmentType | null): SampleMember[] {
    if (type === null || type === 'self-only') return [];
    const random = this.random.for(PLACES.all);
    const spouse = random.chance(0.85) ? [this.spouse(PLACES.spouse)] : [];
    const count = type === 'self-plus-one' ? 1 - spouse.length : random.pick(CHILD_COUNTS);
    return [...spouse, ...Array.from({ length: count }, (_, at) => this.child(PLACES.firstChild + at))];
  }

  spouse(place = PLACES.planted): SampleMember {
    return this.person(place, 'spouse', 30, 40);
  }

  /** Within 90 days of turning 26, a child has a warning. */
  child(place = PLACES.planted): SampleMember {
    const child = this.person(place, this.random.for(-1 - place).pick(CHILDREN), 0, 26);
    if (birthdayOf(child.birthDate, 26) <= addDays(this.asOf, 90)) child.codes.push(282);
    return child;
  }

  person(place: number, relationship: string, leastAge: number, years: number): SampleMember {
    const random = this.random.for(place);
    const [phase, month, date] = [random.below(years), 1 + random.below(12), 1 + random.below(28)];
    const latest = addMonths(this.asOf, -12 * leastAge);
    const year = Number(latest.slice(0, 4));
    const born = dayOf(year - ((year + phase) % years), month, date);
    const index = this.position * PLACES.all + place;
    return {
      relationship,
      firstName: withoutAccents(this.names.first(random)),
      lastName: this.lastName,
      ssn: index < SSNS.count ? String(SSNS.first + ((index * SSNS.stride) % SSNS.count)) : '',
      birthDate: born > latest ? birthdayOf(born, -years) : born,
      codes: [],
    };
  }

  /** One who is not in the household unless a story puts them there. */
  other(relationship: string, leastAge: number, years: number): SampleMember {
    return this.person(PLACES.planted, relationship, leastAge, years);
  }
}

const birthdayOf = (birthDate: Day, age: number): Day => `${Number(birthDate.slice(0, 4)) + age}${birthDate.slice(4)}`;

export interface HouseholdContext {
  members: SampleMember[];
  relatives: Relatives;
  /** Another enrollee, and a child of another household who has no code. */
  otherEnrollee: EnrollmentRecord | null;
  otherChild: SampleMember | null;
}

export interface HouseholdStory {
  name: string;
  /** Among so many households of the type, how many it happens to. */
  per10000: number;
  type: EnrollmentType;
  /** Null where it cannot happen to this household. */
  members: (context: HouseholdContext) => SampleMember[] | null;
}

const withCode = (member: SampleMember, code: FamilyCode): SampleMember => ({
  ...member,
  codes: [code, ...member.codes],
});

/** A story of one more member of a Self and Family enrollment. */
function oneMore(
  name: string,
  per10000: number,
  member: (context: HouseholdContext) => SampleMember | null,
): HouseholdStory {
  const members = (context: HouseholdContext): SampleMember[] | null => {
    const added = member(context);
    return added && [...context.members, added];
  };
  return { name, per10000, type: 'self-and-family', members };
}

export const HOUSEHOLD_STORIES: HouseholdStory[] = [
  oneMore('child-over-26', 120, ({ relatives }) => withCode(relatives.other('child', 27, 8), 181)),
  oneMore('disabled-child', 60, ({ relatives }) => ({ ...relatives.other('child', 27, 8), disabled: true })),
  oneMore('coverage-ended', 100, ({ relatives }) => {
    const child = relatives.other('child', 27, 8);
    return { ...child, coverageEnd: addDays(birthdayOf(child.birthDate, 26), 31) };
  }),
  oneMore('child-turns-26', 1, ({ relatives }) => ({
    ...relatives.child(),
    birthDate: birthdayOf(addDays(relatives.asOf, 45), -26),
    codes: [282],
  })),
  oneMore('no-birth-date', 30, ({ relatives }) => ({ ...relatives.child(), birthDate: '', codes: [283] })),
  oneMore('former-spouse', 40, ({ relatives }) => withCode(relatives.other('former spouse', 30, 40), 186)),
  oneMore('grandchild', 20, ({ relatives }) => withCode(relatives.other('grandchild', 0, 12), 186)),
  oneMore('child-of-two-enrollees', 40, ({ otherChild }) => otherChild && withCode(otherChild, 185)),
  oneMore('enrollee-gone', 15, ({ relatives }) => {
    const { ssn, ...spouse } = relatives.spouse();
    return ssn ? { ...spouse, ssn: '', enrolleeSsn: ssn, codes: [187] } : null;
  }),
  {
    name: 'remarried',
    per10000: 30,
    type: 'self-and-family',
    members: ({ members: [first, ...rest], relatives }) =>
      first?.relationship === 'spouse' ? [withCode(first, 184), withCode(relatives.spouse(), 184), ...rest] : null,
  },
  { name: 'empty-nest', per10000: 200, type: 'self-and-family', members: () => [] },
  { name: 'widowed', per10000: 100, type: 'self-plus-one', members: () => [] },
  {
    name: 'spouse-enrolled-too',
    per10000: 30,
    type: 'self-plus-one',
    members: ({ relatives, otherEnrollee }) => {
      if (!otherEnrollee) return null;
      const { ssn, firstName, lastName } = otherEnrollee;
      return [{ ...relatives.spouse(), ssn, firstName, lastName, codes: [185] }];
    },
  },
  {
    name: 'second-member',
    per10000: 30,
    type: 'self-plus-one',
    members: ({ members, relatives }) => [...members, relatives.child()].map((member) => withCode(member, 183)),
  },
  {
    name: 'changed-to-self-only',
    per10000: 15,
    type: 'self-only',
    members: ({ relatives }) => [withCode(relatives.spouse(), 182)],
  },
];
