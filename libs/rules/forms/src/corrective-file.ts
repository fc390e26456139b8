import { compactDay } from '@cler/fehb';
import { writeLine, type Layout } from '@cler/layouts';
import type { Readable } from 'node:stream';
import {
  asCarrierSees,
  streamOf,
  type CorrectiveAction,
  type CorrectiveActions,
  type CorrectiveFileHeading,
} from './corrective-action';
import { CORRECTIVE_LAYOUTS, CORRECTIVE_RECORD_LENGTH } from './corrective-layouts';
import type { Form, Person } from './form-schemas';
import { memberActionAsCarrierSees, relationshipCodeOf, type MemberAction } from './member-action';

const ELECTION_LETTERS = { '': '', enroll: 'E', change: 'C', cancel: 'X', suspend: 'S' };
const CHANGE_LETTERS = {
  '': '',
  termination: 'T',
  'transfer-in': 'I',
  reinstatement: 'R',
  'name-change': 'N',
  'survivor-annuitant': 'S',
};
const MEMBER_CHANGE_LETTERS = { removal: 'D', reinstatement: 'R' };
const SELF = '18';

function recordOf<Name extends string>(layout: Layout<Name>, values: Partial<Record<Name, unknown>>): string {
  const written: Partial<Record<Name, string | number>> = {};
  for (const { name, kind } of layout.fields) {
    const value: unknown = values[name];
    if (typeof value === 'boolean') written[name] = value ? 'Y' : 'N';
    else if (typeof value === 'string') written[name] = kind === 'date' ? compactDay(value) : value;
    else if (typeof value === 'number') written[name] = value;
  }
  return `${writeLine(layout, written)}${' '.repeat(CORRECTIVE_RECORD_LENGTH - layout.length)}\n`;
}

function formRecords(discrepancyId: string, form: Form): string[] {
  const { name: officialName, phone: officialPhone, date: officialDate } = form.official;
  const shared = { ...form, discrepancyId, officialName, officialPhone, officialDate };
  const personRecord = (person: Person): string =>
    recordOf(CORRECTIVE_LAYOUTS.person, {
      relationship: SELF,
      ...person,
      ...person.address,
      recordType: 'P',
      discrepancyId,
    });

  if (form.kind === 'sf2810') {
    const values = { ...shared, ...form.newName, recordType: 'N', change: CHANGE_LETTERS[form.change] };
    return [recordOf(CORRECTIVE_LAYOUTS.sf2810, values), personRecord(form.enrollee)];
  }
  const values = {
    ...shared,
    recordType: 'E',
    election: ELECTION_LETTERS[form.election],
    familyMembers: form.family.length,
  };
  return [recordOf(CORRECTIVE_LAYOUTS.sf2809, values), ...[form.enrollee, ...form.family].map(personRecord)];
}

function recordsOf(item: CorrectiveAction): string[] {
  const { enrollee, form, ...seen } = asCarrierSees(item);
  const action = recordOf(CORRECTIVE_LAYOUTS.action, {
    ...enrollee,
    ...seen,
    recordType: 'A',
    codes: seen.codes.join(' '),
    payrollCode: seen.payroll?.enrollmentCode,
    carrierCode: seen.carrier?.enrollmentCode,
    form: form?.kind.replace('sf', ''),
  });
  return form ? [action, ...formRecords(seen.discrepancyId, form)] : [action];
}

/** It stands alone, with no action or form, so that no program can take it for the end of an enrollment. */
function memberRecord(action: MemberAction): string {
  const { enrollee, member, ...seen } = memberActionAsCarrierSees(action);
  return recordOf(CORRECTIVE_LAYOUTS.member, {
    ...enrollee,
    ...seen,
    recordType: 'M',
    change: MEMBER_CHANGE_LETTERS[seen.change],
    codes: seen.codes.join(' '),
    relationship: relationshipCodeOf(member),
    memberSsn: member.ssn,
    memberLastName: member.lastName,
    memberFirstName: member.firstName,
    memberBirthDate: member.birthDate,
  });
}

async function* linesOf(heading: CorrectiveFileHeading, items: CorrectiveActions): AsyncGenerator<string> {
  const totals = { actions: 0, records: 0 };
  yield recordOf(CORRECTIVE_LAYOUTS.control, { ...heading, recordType: 'H' });
  for await (const item of items) {
    const records = 'member' in item ? [memberRecord(item)] : recordsOf(item);
    if (!('member' in item)) totals.actions += 1;
    totals.records += records.length;
    yield records.join('');
  }
  yield recordOf(CORRECTIVE_LAYOUTS.control, { ...heading, ...totals, recordType: 'F' });
}

/** A carrier's fixed-width corrective-action file, written in flat memory. With no items it is a header and a footer. */
export function correctiveActionFile(heading: CorrectiveFileHeading, items: CorrectiveActions): Readable {
  return streamOf(linesOf(heading, items));
}
