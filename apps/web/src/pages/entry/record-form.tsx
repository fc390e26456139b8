import { useRef, useState, type ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { DayField, TextField } from '../../inputs/fields';
import { Form, Row } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { FIELD_LABELS, type Fields } from '../../text/record-fields';
import { Tag } from '../../ui/values';
import { Severity } from '../../features/transmissions/faulty-lines';
import { recordOf, useLiveEdits, type Typed } from './live-edits';

type Entry = View<'Entry'>;

const RARE = ['annuitantSsn', 'pseudoSsn', 'carrierId', 'use1', 'use2', 'use3'] as const;

export function RecordForm({ batch: id, entry }: { batch: number; entry?: Entry }): ReactNode {
  const first = useRef<HTMLInputElement>(null);
  const [start, setStart] = useState(() => typedOf(entry?.fields));
  const form = useForm(start, {
    run: (typed) => {
      const body = recordOf(typed);
      return answerOf(
        entry
          ? api.PUT('/entry-batches/{id}/records/{record}', { params: { path: { id, record: entry.id } }, body })
          : api.POST('/entry-batches/{id}/records', { params: { path: { id } }, body }),
      );
    },
    notice: entry ? 'The record is saved.' : 'The record is added.',
    onDone: ({ fields: { agency, poi } }) => {
      if (entry) return;
      // The next enrollee is most often of the same personnel office.
      const next = typedOf({ agency, poi });
      setStart(next);
      form.replace(next);
      first.current?.focus();
    },
  });
  const { faults, problems } = useLiveEdits(id, entry || form.values !== start ? form.values : undefined, entry?.id);
  const field = (name: keyof Typed): ReactNode => <TextField key={name} name={name} label={FIELD_LABELS[name]} />;
  return (
    <Form form={form} submit={entry ? 'Save' : 'Add the record'} foreseen={problems}>
      <Row>
        <TextField ref={first} name="lastName" label={FIELD_LABELS.lastName} />
        {(['firstName', 'middleName', 'ssn', 'payrollId', 'enrollmentCode'] as const).map(field)}
        <TextField name="amount" label="Amount, in dollars" inputMode="decimal" hint="Contribution plus withholding." />
        <DayField name="effectiveDate" label={FIELD_LABELS.effectiveDate} />
        {(['agency', 'poi'] as const).map(field)}
      </Row>
      <details open={RARE.some((name) => start[name])}>
        <summary>Other SSNs, ids and fields</summary>
        <Row>{RARE.map(field)}</Row>
      </details>
      <div className="live-edits" role="status">
        {faults?.length === 0 ? <Tag tone="good">Passes every edit</Tag> : faults && <Faults faults={faults} />}
      </div>
    </Form>
  );
}

export function Faults({ faults }: Pick<Entry, 'faults'>): ReactNode {
  return faults.map((fault, index) => (
    <div key={index} className="fault">
      <Severity {...fault} /> <b>{fault.code}</b> {fault.message}
    </div>
  ));
}

function typedOf(fields: Partial<Fields> = {}): Typed {
  const names = Object.keys(FIELD_LABELS).filter((name) => name !== 'payrollOffice') as (keyof Typed)[];
  return {
    ...(Object.fromEntries(names.map((name) => [name, fields[name] ?? ''])) as Typed),
    amount: typeof fields.amount === 'number' ? (fields.amount / 100).toFixed(2) : '',
    effectiveDate: fields.effectiveDate?.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3') ?? '',
  };
}
