import type { ReactNode } from 'react';
import type { View } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { formatDay, formatDistance } from '../../text/format';

export type Steps = View<'Quarter'>['steps'];

/** The other steps are reminders of these. */
const MILESTONES = ['B', 'D', 'F', 'H', 'I', 'K'];

export function Timeline({ steps }: { steps: Steps }): ReactNode {
  const { today } = useAppData().calendar;
  const milestones = steps.filter(({ step }) => MILESTONES.includes(step));
  const next = milestones.find(({ day }) => day >= today);
  return (
    <ol className="timeline card" aria-label="The quarter's timeline">
      {milestones.map(({ step, title, day }) => (
        <li key={step} className={day < today ? 'is-past' : undefined} aria-current={step === next?.step && 'step'}>
          <span>{title}</span>{' '}
          <small>
            {formatDay(day)}
            {step === next?.step && `, ${formatDistance(day, today)}`}
            {day < today && <span className="usa-sr-only">, past</span>}
          </small>
        </li>
      ))}
    </ol>
  );
}
