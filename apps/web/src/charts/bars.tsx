import type { ReactNode } from 'react';
import { Link } from 'react-router';

interface Props {
  /** `values` holds one for each series. */
  bars: { label: ReactNode; values: (number | null)[]; to?: string }[];
  series?: string[];
  format: (value: number) => string;
}

/** A breakdown as a list, so that it reads aloud, wraps on a phone, and can hold links. */
export function Bars({ bars, series = [], format }: Props): ReactNode {
  const most = Math.max(...bars.flatMap(({ values }) => values.map((value) => Math.abs(value ?? 0)))) || 1;
  const hasLegend = series.length > 1;
  return (
    <>
      {hasLegend && (
        <p className="legend" aria-hidden>
          {series.map((name) => (
            <span key={name}>{name}</span>
          ))}
        </p>
      )}
      <ul className="bars">
        {bars.map(({ label, values, to }, index) => (
          <li key={index}>
            {to ? <Link to={to}>{label}</Link> : <span>{label}</span>}
            <div>
              {values.map((value, place) => (
                <div key={place} className="bar">
                  <i style={{ flexBasis: `calc((100% - 5rem) * ${Math.abs(value ?? 0) / most})` }} />
                  {hasLegend && <span className="usa-sr-only">{series[place]}: </span>}
                  {value === null ? 'none' : format(value)}
                </div>
              ))}
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}
