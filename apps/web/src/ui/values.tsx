import type { ReactNode } from 'react';
import { useAppData } from '../frame/app-data';
import { capitalized, formatDay, formatDistance, formatInstant } from '../text/format';

type Tone = 'good' | 'bad' | 'attention' | 'waiting' | 'quiet';

const STATUSES_BY_TONE: Record<Exclude<Tone, 'quiet'>, string[]> = {
  good: ['settled', 'verified', 'accepted', 'resolved', 'matched', 'completed', 'ready', 'active', 'sent'],
  bad: ['missing', 'removal-decided', 'rejected', 'disputed', 'failed', 'locked'],
  attention: ['reconsideration', 'open', 'discrepant', 'warning', 'draft'],
  waiting: [
    'proof-requested',
    'determined',
    'received',
    'processing',
    'awaiting-carrier',
    'queued',
    'running',
    'waiting',
    'invited',
    'released',
  ],
};

export function Tag({ tone = 'quiet', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={`tag tag-${tone}`}>{children}</span>;
}

/** Any status that the API gives. */
export function Status({ of }: { of: string }): ReactNode {
  const tone = Object.entries(STATUSES_BY_TONE).find(([, statuses]) => statuses.includes(of))?.[0];
  return <Tag tone={tone as Tone | undefined}>{capitalized(of.replaceAll('-', ' '))}</Tag>;
}

export function Code({ code }: { code: number }): ReactNode {
  return (
    <span className="code">
      <b>{code}</b> <span>{capitalized(useAppData().meaningOf(code))}</span>
    </span>
  );
}

export function Codes({ codes }: { codes: (number | null)[] }): ReactNode {
  return codes.map((code) => code !== null && <Code key={code} code={code} />);
}

export function Org({ id }: { id: string | null }): ReactNode {
  const { nameOf } = useAppData();
  if (!id) return <span className="quiet">Unknown</span>;
  return (
    <>
      {nameOf(id)} {nameOf(id) !== id && <small>{id}</small>}
    </>
  );
}

export function When({ at }: { at: string | null }): ReactNode {
  const { calendar } = useAppData();
  return at && <time dateTime={at}>{formatInstant(at, calendar.timeZone)}</time>;
}

/** "Jan 28, 2027 (in 12 days)" */
export function Due({ day }: { day: string }): ReactNode {
  const { today } = useAppData().calendar;
  return (
    <time dateTime={day} className={day < today ? 'overdue' : undefined}>
      {formatDay(day)} ({formatDistance(day, today)})
    </time>
  );
}

export function Progress({ label, share }: { label: string; share?: number }): ReactNode {
  return (
    <label className="progress">
      {label} <progress value={share} />
    </label>
  );
}
