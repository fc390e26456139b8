import { ForwardMigration } from '@cler/platform';

export class ReviewProposals1797875392485 extends ForwardMigration {
  protected readonly statements = `
    -- A run changes its own quarter, and what the following one compares itself with. Its payroll records may also bar,
    -- or no longer bar, a termination that an earlier quarter proposes.
    CREATE OR REPLACE FUNCTION request_diagnosis_of_run() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO diagnosis_request (quarter)
      SELECT quarter FROM run WHERE published AND quarter >= NEW.quarter ORDER BY quarter LIMIT 2;
      INSERT INTO diagnosis_request (quarter, enrollee_token)
      SELECT d.quarter, d.enrollee_token FROM run JOIN discrepancy d ON d.quarter = run.quarter
      WHERE run.published AND run.quarter < NEW.quarter
        AND d.state IN ('open', 'disputed') AND d.cause IN ('separated', 'nonpay-expired');
      RETURN NULL;
    END $$;

    -- An archive holds proposals that were made long ago, perhaps by other rules.
    CREATE FUNCTION request_diagnosis_of_restored_quarter() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO diagnosis_request (quarter) SELECT quarter FROM run WHERE published AND quarter <= NEW.quarter;
      RETURN NULL;
    END $$;
    CREATE TRIGGER request_diagnosis AFTER UPDATE OF archived_at ON quarter
      FOR EACH ROW WHEN (NEW.archived_at IS NULL AND OLD.archived_at IS NOT NULL)
      EXECUTE FUNCTION request_diagnosis_of_restored_quarter();

    -- Whatever asks a carrier to act is withheld until the present rules have judged it.
    UPDATE discrepancy SET proposed_reason = NULL, proposed_action = NULL
    WHERE state IN ('open', 'disputed') AND proposed_action IN (SELECT code FROM response_code WHERE hands_over);
    DELETE FROM group_preview;
    INSERT INTO diagnosis_request (quarter) SELECT quarter FROM run WHERE published;
  `;
}
