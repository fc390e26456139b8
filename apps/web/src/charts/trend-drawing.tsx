import type { ReactNode } from 'react';
import { CartesianGrid, LabelList, Line, LineChart, XAxis, YAxis } from 'recharts';

export interface TrendProps {
  points: { label: string; value: number }[];
  format: (value: number) => string;
}

const AXIS = { tickLine: false, axisLine: false, tick: { fill: 'var(--quiet)', fontSize: 13 } };

export default function TrendDrawing({ points, format }: TrendProps): ReactNode {
  return (
    <LineChart responsive width="100%" height="100%" data={points} margin={{ top: 24 }} accessibilityLayer={false}>
      <CartesianGrid vertical={false} stroke="var(--line)" />
      <XAxis dataKey="label" padding={{ left: 36, right: 36 }} {...AXIS} />
      <YAxis tickFormatter={format} width="auto" {...AXIS} />
      <Line dataKey="value" stroke="var(--blue)" strokeWidth={2.5} dot={{ r: 4 }} isAnimationActive={false}>
        <LabelList position="top" offset={10} fill="var(--ink)" formatter={(value) => format(Number(value))} />
      </Line>
    </LineChart>
  );
}
