import { useState, type ReactNode } from 'react';
import type { View } from '../../api/client';
import { CheckField, DayField, SelectField, TextField, YesNoField } from '../../inputs/fields';
import { Row, useField } from '../../inputs/form';
import { Button } from '../../ui/button';
import { Card } from '../../ui/page';
import { AddressFields, CoverageFields, IdentifierFields, PersonFields } from './person-fields';

type Content = Extract<View<'Form'>['content'], { kind: 'sf2809' }>;
type Member = Content['family'][number];

const ELECTIONS = { enroll: 'Enroll', change: 'Change the enrollment', cancel: 'Cancel', suspend: 'Suspend' };

const RELATIONSHIPS: [Member['relationship'], string][] = [
  ['01', 'Spouse'],
  ['19', 'Child under 26'],
  ['09', 'Adopted child under 26'],
  ['17', 'Stepchild under 26'],
  ['10', 'Foster child under 26'],
  ['99', 'Disabled child, 26 or older'],
];

const NEW_MEMBER: Member = {
  ...{ lastName: '', firstName: '', middleName: '', ssn: '', birthDate: '', sex: '', relationship: '' },
  address: { line1: '', line2: '', city: '', state: '', zip: '', country: '' },
  ...{ email: '', phone: '', medicareId: '', otherInsurance: '', otherPolicy: '' },
  ...{ medicareA: false, medicareB: false, medicareD: false, tricare: false, alreadyCovered: false },
};

interface Props {
  content: Content;
  /** Absent where the form cannot be changed. */
  setFamily?: (family: Member[]) => void;
}

export function Sf2809({ content: { election, family, enrollee }, setFamily }: Props): ReactNode {
  return (
    <>
      <Card title="Election">
        <Row>
          <SelectField name="election" label="The enrollee elects to" blank="Choose" choices={ELECTIONS} />
          <TextField name="enrollmentCode" label="Present enrollment code" />
          <TextField name="newEnrollmentCode" label="New enrollment code" />
          <DayField name="effectiveDate" label="Effective date" />
        </Row>
        <Row>
          <TextField name="eventCode" label="Event that permits it" hint="Such as 1A." />
          <DayField name="eventDate" label="Date of the event" />
          <DayField name="signedDate" label="Signed by the enrollee" />
          <DayField name="receivedDate" label="Received by the office" />
        </Row>
      </Card>
      <Card title="Enrollee">
        <PersonFields of="enrollee">
          <IdentifierFields />
          <YesNoField name="enrollee.married" label="Married" />
        </PersonFields>
        <Particulars of="enrollee" isWanted={election === 'enroll'} />
      </Card>
      {family.map((_, index) => (
        <Card
          key={index}
          title={`Family member ${index + 1}`}
          actions={
            setFamily && (
              <Button look="link" onClick={() => setFamily(family.toSpliced(index, 1))}>
                Remove
              </Button>
            )
          }
        >
          <PersonFields of={`family.${index}`}>
            <SelectField
              name={`family.${index}.relationship`}
              label="Relationship"
              blank="Choose"
              choices={RELATIONSHIPS}
            />
          </PersonFields>
          {election === 'change' && (
            <CheckField
              name={`family.${index}.alreadyCovered`}
              label="The present enrollment covers this person already"
            />
          )}
          <Particulars of={`family.${index}`} />
        </Card>
      ))}
      {setFamily && (
        <p>
          <Button onClick={() => setFamily([...family, { ...NEW_MEMBER, lastName: enrollee.lastName }])}>
            Add a family member
          </Button>
        </p>
      )}
    </>
  );
}

/** Folded away while empty, since only a new enrollment needs any of it. */
function Particulars({ of, isWanted = false }: { of: string; isWanted?: boolean }): ReactNode {
  const { address, email, phone, medicareId, otherInsurance, otherPolicy, medicareA, medicareB, medicareD, tricare } =
    useField(of).value as Omit<Member, 'relationship'>;
  const values = [email, phone, medicareId, otherInsurance, otherPolicy, medicareA, medicareB, medicareD, tricare];
  const [isFilled] = useState([...Object.values(address), ...values].some(Boolean));
  return (
    <details open={isFilled || isWanted}>
      <summary>Address, contact and other coverage</summary>
      <AddressFields of={of} />
      <CoverageFields of={of} />
    </details>
  );
}
