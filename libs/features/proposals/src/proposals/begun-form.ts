import type { Explanation } from '@cler/causes';
import { formatDay, type Problem } from '@cler/fehb';
import type { Form } from '@cler/forms';

/** Where the SF 2810 that an office has begun by itself says something else than the termination that is proposed. */
export function conflictsWithProposal(form: Form, explanation: Explanation | null): Problem[] {
  if (form.kind !== 'sf2810' || !explanation?.termination) return [];
  if (form.change !== 'termination')
    return [{ where: 'change', message: 'Your form is no termination. Make it one, or choose the answer yourself.' }];
  const { effectiveDate, deathDate } = explanation.termination;
  const problems: Problem[] = [];
  if (effectiveDate && form.effectiveDate && form.effectiveDate < effectiveDate) {
    const message = `Your form would end coverage early. Date it ${formatDay(effectiveDate)}, the last day of the pay period.`;
    problems.push({ where: 'effectiveDate', message });
  }
  if (deathDate && !form.deathDate)
    problems.push({ where: 'deathDate', message: `Enter the date of death, ${formatDay(deathDate)}.` });
  return problems;
}
