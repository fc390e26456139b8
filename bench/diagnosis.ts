import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { formatCount } from '@cler/fehb';
import type { Client } from 'pg';
import type { Caller } from './caller';
import { QUARTER } from './command';
import { secondsOf } from './measured-process';
import { result, seconds } from './results';

export async function untilDiagnosed(admin: Caller): Promise<void> {
  await admin.poll<{ upToDate: boolean }>(`/quarters/${QUARTER}/diagnosis`, ({ upToDate }) => upToDate);
}

/** With the quarter before and the personnel actions loaded, and with no cause stored, as after a quarter's first run. */
export async function diagnoseAnew(admin: Caller, postgres: Client, sampleDir: string): Promise<void> {
  await admin.json('POST', '/action-uploads?name=actions.csv', createReadStream(join(sampleDir, 'actions.csv')));
  await untilDiagnosed(admin);
  await postgres.query(
    'UPDATE discrepancy SET cause = NULL, proposed_reason = NULL, proposed_action = NULL WHERE quarter = $1',
    [QUARTER],
  );
  for (const statement of ['VACUUM ANALYZE', 'CHECKPOINT']) await postgres.query(statement);

  const taken = await secondsOf(async () => {
    await postgres.query('INSERT INTO diagnosis_request (quarter) VALUES ($1)', [QUARTER]);
    await untilDiagnosed(admin);
  });
  const { rows } = await postgres.query<{ total: number; explained: number }>(
    'SELECT count(*)::integer AS total, count(cause)::integer AS explained FROM discrepancy WHERE quarter = $1',
    [QUARTER],
  );
  const { total = 0, explained = 0 } = rows[0] ?? {};
  result(`Causes for all ${formatCount(total)} discrepancies (${formatCount(explained)} get one)`, seconds(taken));
}
