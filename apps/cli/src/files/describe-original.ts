import { countOf, maskSsnsIn } from '@cler/fehb';
import type { Original } from '@cler/formats';

/** What was left out, repaired or assumed in reading a file, a line for each matter. */
export function noticesOf({ notices }: Original): string[] {
  return notices.map(({ where, message }) => `${where}: ${message}`);
}

/** On standard error, each with its file's name. */
export function printNoticesOf(files: { name: string; validation: { original: Original } }[]): void {
  for (const { name, validation } of files)
    for (const notice of noticesOf(validation.original))
      console.error(notice.startsWith(maskSsnsIn(name)) ? notice : `${maskSsnsIn(name)}, ${notice}`);
}

export function describeColumns(columns: Original['columns']): string[] {
  const width = Math.max(...columns.map(({ heading }) => heading.length));
  return columns.map(
    ({ letter, heading, understoodAs }) =>
      `  ${letter.padEnd(2)} ${heading.padEnd(width)}  ${understoodAs ?? '(ignored)'}`,
  );
}

/** How a roster's columns were understood, who else an 834 holds, and the notices. */
export function describeOriginal(original: Original): string[] {
  const { columns, familyMembers } = original;
  return [
    ...describeColumns(columns),
    ...(familyMembers > 0 ? [`It also holds ${countOf(familyMembers, 'family member')}.`] : []),
    ...noticesOf(original),
  ];
}
