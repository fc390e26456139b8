import { Caller } from '@cler/access';
import { DirectoryModule, planYear, ReferenceImportService } from '@cler/directory';
import { countOf, Refusal } from '@cler/fehb';
import { readReferenceFolder } from '@cler/reference';
import type { ServerOptions } from './settings';
import { withServices } from './with-services';

export async function importReference(
  dir: string,
  options: ServerOptions & { replaceLayouts?: boolean; planYear?: string },
): Promise<void> {
  const year = planYear.optional().safeParse(options.planYear);
  if (!year.success) throw new Refusal('invalid', '--plan-year takes a year, such as 2027.');
  const folder = await readReferenceFolder(dir, { partial: true });
  const notices = await withServices(options, [DirectoryModule], (app) =>
    app.get(ReferenceImportService).load(Caller.COMMAND_LINE, folder, { ...options, planYear: year.data }),
  );

  for (const { where, message } of [...folder.notices, ...notices]) console.error(`${where}: ${message}`);
  const { offices, carriers, planYears, successors } = folder.data;
  const imported = [
    countOf(offices.length, 'payroll office'),
    countOf(carriers.length, 'carrier'),
    countOf(folder.staff.length, 'staff address', 'staff addresses'),
    ...planYears.map(({ year, plans }) => `${countOf(plans.length, 'enrollment code')} of ${year}`),
    ...(successors ? [countOf(successors.length, 'successor')] : []),
  ];
  console.log(`Imported ${new Intl.ListFormat('en-US').format(imported)}.`);
}
