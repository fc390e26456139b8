import { sql } from '@cler/platform';
import { TimelineService } from '@cler/timeline';
import { eventually } from '@test/eventually';
import type { System } from '@test/system';

/** Moves the clock to nine on that day, lets what is due happen, and gives the mail that has gone out. */
export async function mailOn(system: System, day: string) {
  system.clock.setTo(day.includes('T') ? day : `${day}T09:00`);
  await system.get(TimelineService).tick();
  await eventually(async () =>
    expect(await system.database.value(sql`SELECT count(*) FROM run WHERE status <> 'completed'`)).toBe(0),
  );
  await system.get(TimelineService).tick();
  const mail = (await system.mail()).filter(({ notice }) => notice !== 'receipt');
  return mail.map((each) => ({ ...each, text: each.text.replace(/\s+/g, ' ') }));
}

/** "F north", for each mail. */
export const whoGot = (mail: { notice: string; to: string }[]) =>
  mail.map(({ notice, to }) => `${notice} ${to.split('@')[0]}`).sort();
