import { Caller } from '@cler/access';
import { DirectoryModule, ReferenceImport } from '@cler/directory';
import { countOf } from '@cler/fehb';
import { readReferenceFolder } from '@cler/reference';
import type { ServerOptions } from './settings';
import { withServices } from './with-services';

export async function importReference(
  dir: string,
  options: ServerOptions & { replaceLayouts?: boolean },
): Promise<void> {
  const folder = await readReferenceFolder(dir, { partial: true });
  const leftOut = await withServices(options, [DirectoryModule], (app) =>
    app.get(ReferenceImport).load(Caller.COMMAND_LINE, folder, options),
  );

  for (const { where, message } of [...folder.notices, ...leftOut]) console.error(`${where}: ${message}`);
  const { offices, carriers, planYears } = folder.data;
  const imported = [
    countOf(offices.length, 'payroll office'),
    countOf(carriers.length, 'carrier'),
    countOf(folder.staff.length, 'staff address', 'staff addresses'),
    ...planYears.map(({ year, plans }) => `${countOf(plans.length, 'enrollment code')} of ${year}`),
  ];
  console.log(`Imported ${new Intl.ListFormat('en-US').format(imported)}.`);
}
