import type { ReactNode } from 'react';
import type { View } from '../../api/client';
import { DayField, SelectField, TextField, YesNoField } from '../../inputs/fields';
import { Row } from '../../inputs/form';
import { Card } from '../../ui/page';
import { AddressFields, IdentifierFields, PersonFields } from './person-fields';

type Content = Extract<View<'Form'>['content'], { kind: 'sf2810' }>;

const CHANGES = {
  termination: 'Termination',
  'transfer-in': 'Transfer in',
  reinstatement: 'Reinstatement',
  'name-change': 'Change in name',
  'survivor-annuitant': 'Change to a survivor annuitant',
};

export function Sf2810({ content: { change, deathDate } }: { content: Content }): ReactNode {
  return (
    <>
      <Card title="Change in enrollment">
        <Row>
          <SelectField name="change" label="Change" blank="Choose" choices={CHANGES} />
          <TextField name="enrollmentCode" label="Enrollment code" />
          <DayField
            name="effectiveDate"
            label="Effective date"
            hint={change === 'termination' ? 'The last day of the pay period.' : undefined}
          />
          {change === 'termination' && <YesNoField name="extensionApplies" label="31-day extension applies" />}
          {(change === 'termination' || deathDate) && <DayField name="deathDate" label="Date of death, if any" />}
          {change === 'survivor-annuitant' && <TextField name="newEnrollmentCode" label="New enrollment code" />}
        </Row>
        {change === 'name-change' && (
          <Row>
            <TextField name="newName.lastName" label="New last name" />
            <TextField name="newName.firstName" label="New first name" />
            <TextField name="newName.middleName" label="New middle name" />
          </Row>
        )}
      </Card>
      <Card title="Enrollee">
        <PersonFields of="enrollee">
          <IdentifierFields />
        </PersonFields>
        <AddressFields of="enrollee" />
      </Card>
    </>
  );
}
