import { isUsableSsn, type Plan, type Problem, type Reference } from '@cler/fehb';
import type { Form, Person, Sf2809, Sf2810 } from './form-schemas';

/** A field's path, whether it is in order, and what to do if not. */
type Check = [where: string, holds: unknown, message: string];

function personChecks(path: string, { lastName, ssn, address }: Person): Check[] {
  const hasAddress = Object.values(address).some(Boolean);
  const isDomestic = hasAddress && ['', 'US'].includes(address.country);
  return [
    [`${path}.lastName`, lastName, 'Enter the last name.'],
    [`${path}.ssn`, ssn === '' || isUsableSsn(ssn), 'Enter all nine digits of the real SSN, or leave it blank.'],
    [`${path}.address.line1`, !hasAddress || address.line1, 'Enter the street address.'],
    [`${path}.address.city`, !hasAddress || address.city, 'Enter the city.'],
    [`${path}.address.state`, !isDomestic || /^[A-Z]{2}$/.test(address.state), "Enter the state's two letters."],
    [
      `${path}.address.zip`,
      !isDomestic || /^\d{5}(-?\d{4})?$/.test(address.zip),
      'Enter a ZIP code of five or nine digits.',
    ],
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
    ['family', !/family/i.test(type) || family.length > 0, 'A Self and Family enrollment needs its family members.'],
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
  return checks.filter(([, holds]) => !holds).map(([where, , message]) => ({ where, message }));
}

/** Whether the form ends the enrollment. */
export function endsCoverage(form: Form): boolean {
  return form.kind === 'sf2809'
    ? form.election === 'cancel' || form.election === 'suspend'
    : form.change === 'termination';
}
