import type { Explanation } from '@cler/causes';
import { formatDay, type Problem } from '@cler/fehb';
import { CHANGES, endsCoverage, type Form } from '@cler/forms';

/** Where the form that an office has begun by itself says something else than what is proposed. */
export function conflictsWithProposal(form: Form, explanation: Explanation | null): Problem[] {
  if (form.kind === 'sf2809') {
    const message = 'Your form ends the enrollment, which is not proposed. Change it, or choose the answer yourself.';
    return endsCoverage(form) ? [{ where: 'election', message }] : [];
  }
  const proposed = explanation?.prefill?.change ?? 'termination';
  if (form.change !== proposed) {
    const message = `Your form is no ${CHANGES[proposed].toLowerCase()}. Make it one, or choose the answer yourself.`;
    return [{ where: 'change', message }];
  }
  const { effectiveDate, deathDate } = explanation?.termination ?? {};
  const problems: Problem[] = [];
  if (effectiveDate && form.effectiveDate && form.effectiveDate < effectiveDate) {
    const message = `Your form would end coverage early. Date it ${formatDay(effectiveDate)}, the last day of the pay period.`;
    problems.push({ where: 'effectiveDate', message });
  }
  if (deathDate && !form.deathDate)
    problems.push({ where: 'deathDate', message: `Enter the date of death, ${formatDay(deathDate)}.` });
  return problems;
}
