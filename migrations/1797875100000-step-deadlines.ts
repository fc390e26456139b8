import { ForwardMigration } from '@cler/platform';

export class StepDeadlines1797875100000 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE "step_done" ADD "deadline" date;
    UPDATE step_done s SET deadline = CASE WHEN step IN ('D', 'I') THEN day ELSE
      coalesce((SELECT (dates ->> translate(step, 'ACEFGJ', 'BDDDHK'))::date FROM quarter WHERE quarter = s.quarter), day) END;
    ALTER TABLE "step_done" DROP CONSTRAINT "step_done_pkey", ADD CONSTRAINT "step_done_pkey" PRIMARY KEY ("quarter", "step", "day", "deadline");

    -- A step's mail is now known by its deadline too. Without this, moving the step's own day would send it again.
    UPDATE mail m SET cause = cause || '/' || (q.dates ->> CASE notice WHEN 'assignment' THEN 'D' ELSE translate(notice, 'ACEFGJ', 'BDDDHK') END)
    FROM quarter q WHERE notice IN ('A', 'C', 'E', 'F', 'G', 'J', 'assignment') AND starts_with(cause, q.quarter || '/');
  `;
}
