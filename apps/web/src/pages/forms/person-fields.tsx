import type { ReactNode } from 'react';
import { CheckField, DayField, SelectField, TextField } from '../../inputs/fields';
import { Row } from '../../inputs/form';

/** `of` is the person's path in the form, as in `family.2`. */
interface Props {
  of: string;
  children?: ReactNode;
}

export function PersonFields({ of, children }: Props): ReactNode {
  return (
    <Row>
      <TextField name={`${of}.lastName`} label="Last name" />
      <TextField name={`${of}.firstName`} label="First name" />
      <TextField name={`${of}.middleName`} label="Middle name" />
      <TextField name={`${of}.ssn`} label="SSN" />
      <DayField name={`${of}.birthDate`} label="Date of birth" />
      <SelectField name={`${of}.sex`} label="Sex" blank="Not stated" choices={{ F: 'Female', M: 'Male' }} />
      {children}
    </Row>
  );
}

export function IdentifierFields(): ReactNode {
  return (
    <>
      <TextField name="enrollee.annuitantSsn" label="Annuitant or survivor SSN" />
      <TextField name="enrollee.pseudoSsn" label="Pseudo SSN" />
      <TextField name="enrollee.payrollId" label="Other payroll id" />
      <TextField name="enrollee.carrierId" label="Other carrier id" />
    </>
  );
}

export function AddressFields({ of }: Props): ReactNode {
  return (
    <Row>
      <div className="is-double">
        <TextField name={`${of}.address.line1`} label="Street address" />
      </div>
      <TextField name={`${of}.address.line2`} label="Second line" />
      <TextField name={`${of}.address.city`} label="City" />
      <TextField name={`${of}.address.state`} label="State" hint="Two letters. US and Canada only." />
      <TextField name={`${of}.address.zip`} label="ZIP or postal code" />
      <TextField name={`${of}.address.country`} label="Country" hint="Two letters, if not US." />
    </Row>
  );
}

export function CoverageFields({ of }: Props): ReactNode {
  return (
    <>
      <Row>
        <TextField name={`${of}.email`} label="Email address" type="email" />
        <TextField name={`${of}.phone`} label="Phone" type="tel" />
        <TextField name={`${of}.medicareId`} label="Medicare number" />
        <TextField name={`${of}.otherInsurance`} label="Other insurance" />
        <TextField name={`${of}.otherPolicy`} label="Its policy number" />
      </Row>
      <Row>
        <CheckField name={`${of}.medicareA`} label="Medicare Part A" />
        <CheckField name={`${of}.medicareB`} label="Medicare Part B" />
        <CheckField name={`${of}.medicareD`} label="Medicare Part D" />
        <CheckField name={`${of}.tricare`} label="TRICARE" />
      </Row>
    </>
  );
}
