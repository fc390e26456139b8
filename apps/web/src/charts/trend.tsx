import { lazy, Suspense, type ReactNode } from 'react';
import type { TrendProps } from './trend-drawing';

// The charting library is larger than any page, so the page does not wait for it.
const TrendDrawing = lazy(() => import('./trend-drawing'));

export function Trend({ title, ...trend }: TrendProps & { title: string }): ReactNode {
  const inWords = trend.points.map(({ label, value }) => `${label}: ${trend.format(value)}`).join(', ');
  return (
    <div className="trend" role="img" aria-label={`${title}. ${inWords}`}>
      <Suspense>
        <TrendDrawing {...trend} />
      </Suspense>
    </div>
  );
}
