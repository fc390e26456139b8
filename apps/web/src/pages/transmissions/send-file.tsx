import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { type View } from '../../api/client';
import { upload } from '../../api/upload';
import { useAppData } from '../../frame/app-data';
import { quarterChoices, submitterChoices } from '../../inputs/choices';
import { DayField, SelectField } from '../../inputs/fields';
import { FileDrop } from '../../inputs/file-drop';
import { Form, Row, useField } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { PROCESSING_CODES } from '../../text/words';
import { Button } from '../../ui/button';
import { useAddress } from '../../ui/filters';
import { Card } from '../../ui/page';
import { Progress } from '../../ui/values';
import { BlankRosters } from '../../features/transmissions/blank-rosters';
import type { SavedFormat } from '../../features/transmissions/format-fields';
import { CheckResult } from '../../features/transmissions/validation-result';

const ROSTER_NAME = /\.(csv|tsv|xlsx?)$/i;

export function SendFile({ canSend }: { canSend: boolean }): ReactNode {
  const { calendar, me, isStaff, submitters } = useAppData();
  const navigate = useNavigate();
  const [file, setFile] = useState<File>();
  const [sent, setSent] = useState(0);
  const [checked, setChecked] = useState<{ of: string; file?: File; check: View<'Check'> }>();
  const [{ periodEnd }] = useAddress('periodEnd');
  const form = useForm(
    { from: '', quarter: calendar.current, processingCode: 'I', asOf: '', periodEnd },
    {
      run: async (query, button) => {
        setSent(0);
        const how = { query, onProgress: setSent };
        if (button === 'check' || mustCheck) {
          setChecked({ of: JSON.stringify(query), file, check: await upload('/transmissions/checks', file, how) });
        } else {
          await navigate(`/transmissions/${(await upload<View<'Acknowledgment'>>('/transmissions', file, how)).id}`);
        }
      },
      refreshes: false,
    },
  );
  const check = checked?.file === file && checked?.of === JSON.stringify(form.values) ? checked.check : undefined;
  const isRoster = ROSTER_NAME.test(file?.name ?? '') || (checked?.file === file && Boolean(checked?.check.roster));
  const format: SavedFormat | null | undefined = submitters.find(({ id }) => id === me.org)?.layout;
  // Nobody sends a roster before seeing how its columns were understood.
  const mustCheck: boolean = !canSend || (isRoster && !check);
  const checkLabel = isRoster ? 'Preview the roster' : 'Check without sending';
  const checkButton = (
    <Button type="submit" value="check">
      {checkLabel}
    </Button>
  );
  return (
    <Card title={canSend ? 'Send a file' : 'Check a file'}>
      <Form form={form} submit={mustCheck ? checkLabel : 'Send'} buttons={!mustCheck && !check && checkButton}>
        <FileDrop
          label="Enrollment file"
          hint={`A standard enrollment file, an X12 834, a roster in Excel or CSV, or a file in your own format. It may be packed.${me.role === 'payroll' ? '' : ' A table of family members goes here too.'}`}
          file={file}
          onChoose={setFile}
        />
        {me.role !== 'carrier' && (file !== undefined || periodEnd !== '') && (
          <Row>
            <DayField
              name="periodEnd"
              label="Pay period ending"
              hint="Only for a pay-period file. A standard file with P in its header needs none."
            />
          </Row>
        )}
        {file && (isRoster || lacksProcessingCode(format)) ? (
          <Heading />
        ) : (
          file &&
          isStaff && (
            <details>
              <summary>If the file does not say whose it is, or for which quarter</summary>
              <Heading />
            </details>
          )
        )}
        {form.isBusy && (
          <Progress label={sent < 1 ? 'Uploading' : 'Reading the file'} share={sent < 1 ? sent : undefined} />
        )}
        {check && <CheckResult check={check} sample={file} />}
      </Form>
      {me.role === 'payroll' || me.role === 'carrier' ? <BlankRosters side={me.role} /> : null}
    </Card>
  );
}

function lacksProcessingCode(format: SavedFormat | null | undefined): boolean {
  return format?.header !== undefined && !format.header?.fields.processingCode;
}

/** What a standard file says in its header, and other files may not. */
function Heading(): ReactNode {
  const { isStaff, calendar, submitters } = useAppData();
  const isOfQuarter = !useField('periodEnd').value;
  return (
    <Row>
      {isStaff && <SelectField name="from" label="Whose file" blank="Choose" choices={submitterChoices(submitters)} />}
      {isOfQuarter && <SelectField name="quarter" label="For quarter" choices={quarterChoices(calendar)} />}
      <SelectField
        name="processingCode"
        label="Kind of file"
        choices={PROCESSING_CODES}
        hint={`A replacement ends all earlier files${isOfQuarter ? '' : ' of the period'}.`}
      />
      {isOfQuarter && <DayField name="asOf" label="As-of date" hint="If blank, the quarter's first day." />}
    </Row>
  );
}
