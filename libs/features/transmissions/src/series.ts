import { formatDay } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';
import type { Transmission } from './transmission.entity';

type Heading = Pick<Transmission, 'submitterId' | 'quarter' | 'content' | 'asOf'>;

/** The transmissions that a file adds to or replaces: its sender's of the same content, and quarter or pay period. */
export function inSeriesOf({ submitterId, quarter, content, asOf }: Heading): Sql {
  const time = content === 'pay-period' ? sql`as_of = ${asOf}` : sql`quarter = ${quarter}`;
  return sql`submitter_id = ${submitterId} AND content = ${content} AND ${time}`;
}

/** As it follows "Your". */
export function describeFile({ quarter, content, asOf }: Heading): string {
  if (content === 'enrollment') return `${quarter} file`;
  if (content === 'family') return `${quarter} table of family members`;
  return asOf ? `file for the pay period ending ${formatDay(asOf)}` : 'pay-period file';
}
