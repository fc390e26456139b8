import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { address, type View } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { Alert, ProblemList } from '../../ui/alert';
import { labelOf } from './format-fields';
import { handOver } from './handed-file';
import { FirstRecords } from './first-records';

type Validated = View<'Check'>;

interface Props {
  file: Validated;
  /** The file that was checked, or the id of the transmission. */
  sample: File | number | undefined;
}

const UNREADABLE = [309, 409];

/** What became of a file that is not a standard one, and the way to have it read otherwise. */
export function HowItWasRead({ file, sample }: Props): ReactNode {
  const { notices = [], preview = [] } = file.roster ?? file.original ?? {};
  const columns = file.roster?.columns ?? [];
  return (
    <>
      {columns.length > 0 && (
        <>
          <h3>How the columns were understood</h3>
          <ColumnReadings columns={columns} />
        </>
      )}
      <FormatLink {...{ file, sample }} />
      {notices.length > 0 && (
        <Alert tone="info" title="Noticed while reading">
          <ProblemList problems={notices} />
        </Alert>
      )}
      {preview.length > 0 && (
        <>
          <h3>The first records</h3>
          <FirstRecords records={preview} />
        </>
      )}
    </>
  );
}

function FormatLink({ file, sample }: Props): ReactNode {
  const { me, actsAs } = useAppData();
  const { submitterId, roster, original, codes } = file;
  const maySetIt = submitterId && (actsAs('admin') || (actsAs('payroll', 'carrier') && me.org === submitterId));
  const mayBeMisread = roster ?? original ?? codes.some((code) => UNREADABLE.includes(code));
  if (!maySetIt || !mayBeMisread || file.content === 'family') return null;
  const to = address('/transmissions/format', {
    submitter: me.org ? null : submitterId,
    transmission: typeof sample === 'number' ? sample : null,
  });
  const [question, label] = roster
    ? ['Is a column ignored or mistaken?', 'Say what each column holds']
    : [original ? 'Is a field misread?' : 'Is the file in a format of your own?', 'Set up your format with this file'];
  return (
    <p>
      {question}{' '}
      <Link to={to} onClick={() => handOver(sample instanceof File ? sample : undefined)}>
        {label}
      </Link>
      .
    </p>
  );
}

function ColumnReadings({ columns }: Pick<NonNullable<Validated['roster']>, 'columns'>): ReactNode {
  return (
    <ul className="readings">
      {columns.map(({ letter, heading, understoodAs }, index) => (
        <li key={index} className={understoodAs ? undefined : 'is-ignored'}>
          <small>
            Column {letter}: {heading}
          </small>{' '}
          <b>{understoodAs ? labelOf(understoodAs) : 'Ignored'}</b>
        </li>
      ))}
    </ul>
  );
}
