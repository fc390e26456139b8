import {
  checkFamilies,
  FAMILY_CODES,
  NOT_CHECKED_REASONS,
  read834Members,
  type CarrierFiles,
  type CarrierTotals,
  type FamilyCode,
  type LoadBlocks,
  type MemberList,
} from '@cler/eligibility';
import { countOf, formatCount, type Quarter, type Reference } from '@cler/fehb';
import { asSubmitted } from '../files/disk';
import type { Transmission } from '../files/transmissions';
import { FamilyFile, type FileNames } from './family-file';
import type { NamedTable } from './family-tables';

export interface FamilyRun {
  quarter: Quarter;
  reference: Reference;
  inForce: Transmission[];
  tables: NamedTable[];
}

export interface FamilyTally {
  carriers: CarrierTotals[];
  byCode: Map<FamilyCode, number>;
}

type NamedFiles = CarrierFiles & { names: FileNames };

function inMemory({ blocks }: MemberList): LoadBlocks {
  return () => Promise.resolve(blocks);
}

async function filesByCarrier({ reference, inForce, tables }: FamilyRun): Promise<Map<string, NamedFiles>> {
  const carriers = new Map<string, NamedFiles>();
  const filesOf = (carrier: string): NamedFiles => {
    const files = carriers.get(carrier) ?? { carrier, files: [], tables: [], names: { files: [], tables: [] } };
    carriers.set(carrier, files);
    return files;
  };
  for (const { id, active } of reference.data.carriers) if (active) filesOf(id);
  for (const file of inForce) {
    const { header, original } = file.validation;
    if (header?.side !== 'carrier') continue;
    const source = asSubmitted(file);
    const members = original.familyMembers > 0 ? inMemory(await read834Members(source, reference)) : undefined;
    filesOf(header.submitter).files.push({ source, members });
    filesOf(header.submitter).names.files.push(file.name);
  }
  for (const table of tables) {
    for (const { carrier, members } of table.carriers) {
      filesOf(carrier).tables.push(inMemory(members));
      filesOf(carrier).names.tables.push(table.name);
    }
  }
  return carriers;
}

/** Writes the results to `path`. Where no table was given and no 834 has a member, it writes nothing and gives null. */
export async function runFamilyCheck(path: string, run: FamilyRun): Promise<FamilyTally | null> {
  const { quarter, reference, inForce, tables } = run;
  const in834s = inForce.some(
    ({ validation }) => validation.side === 'carrier' && validation.original.familyMembers > 0,
  );
  if (tables.length === 0 && !in834s) return null;
  const file = new FamilyFile(path);
  const carriers = await filesByCarrier(run);
  const check = await checkFamilies({ quarter, reference: reference.data, carriers: [...carriers.values()] });
  for await (const households of check.households()) {
    for (const household of households) {
      const files = carriers.get(household.carrier);
      if (files) file.add(household, files.names);
    }
  }
  file.finish();
  return { carriers: check.carriers, byCode: file.byCode };
}

export function describeFamilies(tally: FamilyTally | null): string[] {
  if (!tally) return ['Family members were not checked, as none were given.'];
  const checked = tally.carriers.filter(({ notChecked }) => !notChecked);
  const members = checked.reduce((sum, carrier) => sum + carrier.members, 0);
  return [
    `Checked ${countOf(members, 'family member')} of ${countOf(checked.length, 'carrier')}.`,
    ...[...tally.byCode]
      .sort(([a], [b]) => a - b)
      .map(([code, count]) => `  ${code} ${formatCount(count).padStart(12)}  ${FAMILY_CODES[code]}`),
    ...Object.entries(NOT_CHECKED_REASONS).flatMap(([reason, title]) => {
      const ids = tally.carriers.flatMap(({ carrier, notChecked }) => (notChecked === reason ? carrier : []));
      return ids.length > 0 ? `Not checked (${title}): ${ids.join(', ')}.` : [];
    }),
  ];
}
