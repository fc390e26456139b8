import type { Refusal } from '@cler/fehb';

export function printRefusal({ message, problems }: Refusal): void {
  console.error(message);
  for (const problem of problems) console.error(`  ${problem.where}: ${problem.message}`);
}
