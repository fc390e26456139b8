import { Caller } from '@cler/access';
import { ArchiveService, type Archive } from '@cler/retention';
import { countOf, formatCount, formatDay, parseQuarter, Refusal } from '@cler/fehb';
import { Clock } from '@cler/platform';
import type { ServerOptions } from '../server/settings';
import { textTable } from '../text-table';
import { withRetention } from './installation';
import { EXIT } from '../exit-codes';

const contentsOf = ({ rows, files }: Archive): string => `${countOf(rows, 'row')} and ${countOf(files, 'file')}`;

export function archive(named: string | undefined, options: ServerOptions): Promise<void> {
  const wanted = named === undefined ? undefined : [parseQuarter(named)];
  return withRetention(options, async (app) => {
    const archives = app.get(ArchiveService);
    await archives.finishInterrupted();
    const quarters = wanted ?? (await archives.due());
    if (quarters.length === 0) console.log('No quarter is due to be archived.');
    for (const quarter of quarters) {
      const made = await archives.archive(Caller.COMMAND_LINE, quarter);
      console.log(`${quarter} is archived: ${contentsOf(made)}, in the file store as ${made.storedAs}.`);
    }
  });
}

export function restore(named: string, options: ServerOptions): Promise<void> {
  const quarter = parseQuarter(named);
  return withRetention(options, async (app) => {
    const archives = app.get(ArchiveService);
    const restored = await archives.restore(Caller.COMMAND_LINE, quarter);
    console.log(`${quarter} is online again: ${contentsOf(restored)}.`);
    const until = archives.onlineUntil(restored);
    if (until) console.log(`It stays until ${formatDay(until)}, unless you run "cler archive ${quarter}".`);
  });
}

export function listArchives(options: ServerOptions & { verify?: boolean }): Promise<void> {
  return withRetention(options, async (app) => {
    const archives = app.get(ArchiveService);
    const all = await archives.list();
    const table = textTable(all, {
      Quarter: ({ quarter }) => quarter,
      Archived: ({ archivedAt }) => app.get(Clock).dayOf(archivedAt),
      'Online until': (one) => archives.onlineUntil(one) ?? '-',
      Rows: ({ rows }) => formatCount(rows),
      Files: ({ files }) => formatCount(files),
      Bytes: ({ bytes }) => formatCount(bytes),
      'Stored as': ({ storedAs }) => storedAs,
    });
    console.log(all.length ? table : 'There are no archives.');
    for (const { quarter } of options.verify ? all : []) {
      try {
        await archives.verify(quarter);
        console.log(`The archive of ${quarter} is whole.`);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        console.log(error.message);
        process.exitCode = EXIT.foundWanting;
      }
    }
  });
}
