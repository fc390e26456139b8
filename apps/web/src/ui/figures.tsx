import type { ReactNode } from 'react';
import { Link } from 'react-router';

interface Figure {
  label: string;
  value: string;
  note?: string;
  to?: string;
}

export function Figures({ figures }: { figures: Figure[] }): ReactNode {
  return (
    <ul className="figures">
      {figures.map(({ label, value, note, to }) => (
        <li key={label}>
          {to ? <Link to={to}>{label}</Link> : label} <strong>{value}</strong> <small>{note}</small>
        </li>
      ))}
    </ul>
  );
}
