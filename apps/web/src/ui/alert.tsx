import type { ReactNode } from 'react';
import type { Problem } from '../api/client';

interface Props {
  tone: 'info' | 'success' | 'warning' | 'error';
  title?: string;
  children?: ReactNode;
}

export function Alert({ tone, title, children }: Props): ReactNode {
  return (
    <div className={`usa-alert usa-alert--slim usa-alert--${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <div className="usa-alert__body">
        <div className="usa-alert__text">
          {title && <strong className="alert-title">{title}</strong>}
          {children}
        </div>
      </div>
    </div>
  );
}

export function ProblemList({ problems }: { problems: Problem[] }): ReactNode {
  if (problems.length === 0) return null;
  return (
    <ul>
      {problems.map(({ where, message }, index) => (
        <li key={index}>{[where, message].filter(Boolean).join(': ')}</li>
      ))}
    </ul>
  );
}
