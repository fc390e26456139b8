import { scoreCauses } from '.';

const found = (file: string, line: number, more = {}) => ({ file, line: `${line}`, status: 'discrepant', ...more });
const planted = (file: string, line: number, true_causes: string, right_action = '601') =>
  found(file, line, { true_causes, right_action });

it('counts a pair once, a warning never, and a cause as right only where the story has it', async () => {
  const score = await scoreCauses(
    [
      planted('P', 2, 'carrier-missed-election payroll-changed'),
      planted('C', 2, 'carrier-missed-election payroll-changed'),
      planted('C', 3, 'separated', '610'),
      planted('C', 4, 'dropped-by-payroll'),
      planted('P', 3, ''),
      planted('P', 4, 'nonpay'),
    ],
    [
      found('P', 2, { codes: '164', cause: 'payroll-changed', other_file: 'C', other_line: '2' }),
      found('C', 2, { codes: '164', cause: 'payroll-changed', other_file: 'P', other_line: '2' }),
      found('C', 3, { codes: '160', cause: 'separated', proposed_action: '610' }),
      found('C', 4, { codes: '160', cause: 'separated', proposed_action: '610' }),
      found('P', 3, { codes: '163' }),
      found('P', 4, { codes: '202', cause: 'nonpay', status: 'warning' }),
    ],
  );
  expect(score).toEqual({ discrepancies: 4, withCause: 3, right: 2, exact: 1, terminations: 2, wrongTerminations: 1 });
});
