import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { type View } from '../../api/client';
import { upload } from '../../api/upload';
import { useSetting } from '../../frame/setting';
import { quarterChoices, submitterChoices } from '../../inputs/choices';
import { DayField, SelectField } from '../../inputs/fields';
import { FileDrop } from '../../inputs/file-drop';
import { Form, Row } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { PROCESSING_CODES } from '../../text/words';
import { Button } from '../../ui/button';
import { Card } from '../../ui/page';
import { Progress } from '../../ui/values';
import { CheckResult } from './verdict';

const ROSTER_NAME = /\.(csv|tsv|xlsx?)$/i;

export function SendFile({ canSend }: { canSend: boolean }): ReactNode {
  const { calendar } = useSetting();
  const navigate = useNavigate();
  const [file, setFile] = useState<File>();
  const [sent, setSent] = useState(0);
  const [checked, setChecked] = useState<{ of: string; file?: File; check: View<'Check'> }>();
  const form = useForm(
    { from: '', quarter: calendar.current, processingCode: 'I', asOf: '' },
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
          label="Enrollment file or roster"
          hint="An enrollment file (plain, gzip or zip), or a roster in CSV or Excel."
          file={file}
          onChoose={setFile}
        />
        {isRoster && <RosterHeading />}
        {form.isBusy && (
          <Progress label={sent < 1 ? 'Uploading' : 'Reading the file'} share={sent < 1 ? sent : undefined} />
        )}
        {check && <CheckResult check={check} />}
      </Form>
    </Card>
  );
}

/** What an enrollment file says in its header, and a roster does not. */
function RosterHeading(): ReactNode {
  const { isStaff, calendar, submitters } = useSetting();
  return (
    <Row>
      {isStaff && (
        <SelectField name="from" label="Whose roster" blank="Choose" choices={submitterChoices(submitters)} />
      )}
      <SelectField name="quarter" label="For quarter" choices={quarterChoices(calendar)} />
      <SelectField
        name="processingCode"
        label="Kind of file"
        choices={PROCESSING_CODES}
        hint="A replacement ends all earlier files."
      />
      <DayField name="asOf" label="As-of date" hint="If blank, the quarter's first day." />
    </Row>
  );
}
