import { endOfPayPeriod, formatDay, isUsableSsn, type Plan, type Problem, type Reference } from '@cler/fehb';
import { x12Text } from '@cler/x12';
import { addressChecks, hasAddress } from './address';
import { failuresIn, type Check } from './check';
import type { Form, Person, Sf2809, Sf2810 } from './form-schemas';

function personChecks(path: string, { lastName, ssn, address }: Person): Check[] {
  return [
    [`${path}.lastName`, x12Text(lastName), 'Enter the last name.'],
    [`${path}.ssn`, ssn === '' || isUsableSsn(ssn), 'Enter all nine digits of the real SSN, or leave it blank.'],
    ...addressChecks(address).map(([field, ...rest]): Check => [`${path}.address.${field}`, ...rest]),
  ];
}

function planOn(form: Form, code: string, reference: Reference): Plan | undefined {
  // An enrollment may date from before the oldest rates that are loaded, so the nearest year stands in.
  const distance = (year: number): number => Math.abs(year - Number(form.effectiveDate.slice(0, 4)));
  const [nearest] = reference.data.planYears.map(({ year }) => year).sort((a, b) => distance(a) - distance(b));
  return reference.plan(nearest ?? 0, code);
}

function familyChecks({ family }: Sf2809, plan: Plan | undefined): Check[] {
  const type = plan?.enrollmentType ?? '';
  return [
    [
      'family',
      !/^self( only)?$/i.test(type) || family.length === 0,
      'A Self Only enrollment covers no family members.',
    ],
    [
      'family',
      !/one/i.test(type) || family.length === 1,
      'A Self Plus One enrollment needs exactly one family member.',
    ],
    ['family', family.filter(({ relationship }) => relationship === '01').length <= 1, 'List one spouse at most.'],
    ...family.flatMap((member, at): Check[] => [
      ...personChecks(`family.${at}`, member),
      [`family.${at}.firstName`, member.firstName, 'Enter the first name.'],
      [`family.${at}.birthDate`, member.birthDate, 'Enter the date of birth.'],
      [`family.${at}.relationship`, member.relationship, 'Choose the relationship.'],
    ]),
  ];
}

function electionChecks(form: Sf2809, reference: Reference): Check[] {
  const elects = form.election === 'enroll' || form.election === 'change';
  const ends = form.election === 'cancel' || form.election === 'suspend';
  const plan = elects ? planOn(form, form.newEnrollmentCode, reference) : undefined;
  return [
    ['election', form.election, 'Choose what the enrollee elects.'],
    ['enrollee.firstName', !elects || form.enrollee.firstName, 'Enter the first name, apart from the last.'],
    [
      'enrollmentCode',
      !(ends || form.election === 'change') || form.enrollmentCode.length === 3,
      'Enter the present enrollment code.',
    ],
    ['newEnrollmentCode', !elects || plan, "Enter an enrollment code that is in the plan year's rates."],
    ['newEnrollmentCode', !ends || !form.newEnrollmentCode, 'Leave it blank when the enrollment ends.'],
    ...familyChecks(form, plan),
  ];
}

function changeChecks(form: Sf2810, reference: Reference): Check[] {
  const { change } = form;
  return [
    ['change', change, 'Choose the change.'],
    ['enrollmentCode', form.enrollmentCode.length === 3, 'Enter the enrollment code.'],
    [
      'extensionApplies',
      change !== 'termination' || form.extensionApplies !== null,
      'Say whether the 31-day extension of coverage applies.',
    ],
    ['deathDate', change === 'termination' || !form.deathDate, 'Give a date of death only on a termination.'],
    ['newName.lastName', change !== 'name-change' || form.newName.lastName, 'Enter the new last name.'],
    [
      'newEnrollmentCode',
      change !== 'survivor-annuitant' || planOn(form, form.newEnrollmentCode, reference),
      "Enter an enrollment code that is in the plan year's rates.",
    ],
  ];
}

/** What keeps a draft from being released, by field path. It is complete when there is nothing. */
export function releaseProblems(form: Form, reference: Reference): Problem[] {
  const { ssn, pseudoSsn, annuitantSsn, payrollId } = form.enrollee;
  const checks: Check[] = [
    ...personChecks('enrollee', form.enrollee),
    [
      'enrollee.ssn',
      ssn || pseudoSsn || annuitantSsn || payrollId,
      'Enter an SSN of some kind, or the other payroll id.',
    ],
    ...(form.kind === 'sf2809' ? electionChecks(form, reference) : changeChecks(form, reference)),
    ['effectiveDate', form.effectiveDate, 'Enter the effective date.'],
    ['payrollOffice', reference.office(form.payrollOffice), 'Enter the id of a known payroll office.'],
    ['official.name', form.official.name, 'Enter the name of the official who authorizes the form.'],
  ];
  return failuresIn(checks);
}

function enrollmentAdvice({ election, enrollee }: Sf2809): Check[] {
  if (election !== 'enroll') return [];
  return [
    [
      'enrollee.address.line1',
      hasAddress(enrollee.address),
      'It has no address. The carrier needs one to send the cards, and may hold the enrollment until it has one.',
    ],
    ['enrollee.birthDate', enrollee.birthDate, 'It has no date of birth. The carrier may have to ask for it.'],
  ];
}

function terminationAdvice({ change, effectiveDate, payrollOffice }: Sf2810, reference: Reference): Check[] {
  const end =
    change === 'termination' && effectiveDate && endOfPayPeriod(reference.office(payrollOffice), effectiveDate);
  if (!end) return [];
  const message = `A termination takes effect on the last day of a pay period. This one ends on ${formatDay(end)}.`;
  return [['effectiveDate', end === effectiveDate, message]];
}

/** What the office should know before it releases the form, by field path. None of it stops the release. */
export function releaseWarnings(form: Form, reference: Reference): Problem[] {
  return failuresIn(form.kind === 'sf2809' ? enrollmentAdvice(form) : terminationAdvice(form, reference));
}

/** Whether the form ends the enrollment. */
export function endsCoverage(form: Form): boolean {
  return form.kind === 'sf2809'
    ? form.election === 'cancel' || form.election === 'suspend'
    : form.change === 'termination';
}
