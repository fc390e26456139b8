import { ROLES } from '@cler/access';
import { countOf } from '@cler/fehb';
import { comparedQuarter, type Definition } from '../definition';
import { columnsFor, summary, sumsOf } from '../table';
import { flowsOf, merged, planAt, type Flow } from './flows';

type Line = Partial<Flow> & { count: number };

const column = columnsFor<Line>();

function changeOf({ from, to }: Line): string {
  if (!from) return 'New enrollment';
  if (!to) return 'Enrollment ended';
  if (from.code === null) return 'Came from elsewhere';
  if (to.code === null) return 'Went elsewhere';
  return from.code.slice(0, 2) === to.code.slice(0, 2) ? 'Option or type changed' : 'Plan changed';
}

export const enrollmentChanges: Definition = {
  name: 'enrollment-changes',
  title: 'Enrollment change summary',
  description: 'How many enrollees changed plan or option since an earlier quarter, from which code to which.',
  roles: ROLES,
  parameters: ['quarter', 'compare', 'office', 'carrier', 'enrollmentCode'],
  slow: true,

  async make(sources) {
    const [before, now] = [comparedQuarter(sources), sources.parameters.quarter];
    const { flows, notes } = await flowsOf(sources, 'payroll');
    const lines = merged(flows.filter(({ from, to }) => from?.code !== to?.code));
    const total = sumsOf(lines, 'count');
    const unchanged = sumsOf(flows, 'count').count - total.count;
    if (flows.length) notes.push(`${countOf(unchanged, 'enrollee')} kept the same code.`);
    if (flows.length && !sources.caller.isStaff) notes.push('Elsewhere means a record that you may not see.');

    const byChange = new Map<string, number>();
    for (const line of lines) byChange.set(changeOf(line), (byChange.get(changeOf(line)) ?? 0) + line.count);
    const columns = [
      column('change', 'Change', 'id', changeOf),
      column('fromCode', `Code in ${before}`, 'id', ({ from }) => from?.code),
      column('fromPlan', `Plan in ${before}`, 'text', ({ from }) => planAt(sources, before, from)),
      column('toCode', `Code in ${now}`, 'id', ({ to }) => to?.code),
      column('toPlan', `Plan in ${now}`, 'text', ({ to }) => planAt(sources, now, to)),
      column('enrollees', 'Enrollees', 'count', ({ count }) => count),
    ];
    const bars = [...byChange].map(([label, count]) => ({ label, values: [count] }));
    return summary(columns, lines, {
      total,
      notes,
      chart: { title: 'Enrollees by kind of change', type: 'count', series: ['Enrollees'], bars },
    });
  },
};
