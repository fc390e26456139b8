import { readPersonnelActions } from '@cler/causes';
import { countOf, maskSsnsIn, type PersonnelAction } from '@cler/fehb';
import { tableBytes } from '@cler/tables';
import { basename } from 'node:path';

const MOST_WARNINGS_SHOWN = 5;

export async function readActions(path: string): Promise<PersonnelAction[]> {
  const name = basename(path);
  const { actions, warnings, notices } = await readPersonnelActions(await tableBytes(path), name);
  for (const { where, message } of notices) console.error(`${where}: ${message}`);
  for (const { row, message } of warnings.slice(0, MOST_WARNINGS_SHOWN))
    console.error(`${maskSsnsIn(name)}, row ${row}: ${message}`);
  if (warnings.length > MOST_WARNINGS_SHOWN)
    console.error(`… and ${countOf(warnings.length - MOST_WARNINGS_SHOWN, 'more warning')}.`);
  return actions;
}
