import { readFamilyTable, type FamilyTable } from '@cler/eligibility';
import { countOf, maskSsnsIn, Refusal, type Reference } from '@cler/fehb';
import type { SubmittedFile } from '@cler/formats';
import { EXIT } from '../exit-codes';
import { describeColumns } from '../files/describe-original';

function asJson(file: string, table: FamilyTable | Refusal): string {
  const format = 'family-table';
  if (table instanceof Refusal)
    return JSON.stringify(
      { file, status: 'rejected', format, message: table.message, problems: table.problems },
      null,
      2,
    );
  const carriers = table.carriers.map(({ carrier, members }) => ({ carrier, familyMembers: members.count }));
  const familyMembers = carriers.reduce((sum, carrier) => sum + carrier.familyMembers, 0);
  const { format: detected, columns, notices } = table;
  return JSON.stringify(
    { file, status: 'accepted', format, detected, familyMembers, carriers, columns, notices },
    null,
    2,
  );
}

function asText(file: string, table: FamilyTable | Refusal): string {
  const name = maskSsnsIn(file);
  if (table instanceof Refusal) {
    const problems = table.problems.map(({ where, message }) => `  ${where}: ${message}`);
    return [`${name}: rejected`, table.message, ...problems].join('\n');
  }
  const counts = table.carriers.map(({ carrier, members }) => `${carrier}: ${countOf(members.count, 'member')}.`);
  return [
    `${name}: accepted`,
    '',
    `A table of family members, read as ${table.format}. They are checked when the quarter is reconciled.`,
    ...(counts.length > 0 ? counts : ['It lists nobody.']),
    ...describeColumns(table.columns),
    ...table.notices.map(({ where, message }) => `${where}: ${message}`),
  ].join('\n');
}

export async function checkFamilyTable(file: SubmittedFile, reference: Reference, json = false): Promise<void> {
  const table = await readFamilyTable(file, reference).catch((error: unknown) => {
    if (error instanceof Refusal) return error;
    throw error;
  });
  console.log((json ? asJson : asText)(file.name, table));
  if (table instanceof Refusal) process.exitCode = EXIT.foundWanting;
}
