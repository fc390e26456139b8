import { ForwardMigration } from '@cler/platform';

export class CausesFromLastQuarter1797879400000 extends ForwardMigration {
  protected readonly statements = `
    CREATE TABLE "successor" (
      "year" smallint NOT NULL,
      "old_code" text NOT NULL,
      "new_code" text NOT NULL,
      CONSTRAINT "successor_pkey" PRIMARY KEY ("year", "old_code", "new_code")
    );

    CREATE FUNCTION request_diagnosis_after_successors() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO diagnosis_request (quarter)
      SELECT quarter FROM run WHERE published AND left(quarter, 4)::integer >= (SELECT min(year) FROM changed);
      RETURN NULL;
    END $$;
    CREATE TRIGGER request_diagnosis_after_insert AFTER INSERT ON successor REFERENCING NEW TABLE AS changed
      FOR EACH STATEMENT EXECUTE FUNCTION request_diagnosis_after_successors();
    CREATE TRIGGER request_diagnosis_after_delete AFTER DELETE ON successor REFERENCING OLD TABLE AS changed
      FOR EACH STATEMENT EXECUTE FUNCTION request_diagnosis_after_successors();

    -- The files in force of one quarter are what the following one compares itself with, whether or not a run has taken them.
    CREATE FUNCTION request_diagnosis_after_file() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO diagnosis_request (quarter)
      SELECT quarter FROM run WHERE published AND quarter > NEW.quarter ORDER BY quarter LIMIT 1;
      RETURN NULL;
    END $$;
    CREATE TRIGGER request_diagnosis_after_insert AFTER INSERT ON transmission
      FOR EACH ROW WHEN (NEW.status = 'accepted') EXECUTE FUNCTION request_diagnosis_after_file();
    CREATE TRIGGER request_diagnosis_after_update AFTER UPDATE OF status ON transmission
      FOR EACH ROW WHEN ((NEW.status = 'accepted') <> (OLD.status = 'accepted')) EXECUTE FUNCTION request_diagnosis_after_file();

    -- A run's payroll records may bar, or no longer bar, any proposal of an earlier quarter that ends an enrollment.
    -- A change of carrier does that too.
    CREATE OR REPLACE FUNCTION request_diagnosis_of_run() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO diagnosis_request (quarter)
      SELECT quarter FROM run WHERE published AND quarter >= NEW.quarter ORDER BY quarter LIMIT 2;
      INSERT INTO diagnosis_request (quarter, enrollee_token)
      SELECT d.quarter, d.enrollee_token FROM run JOIN discrepancy d ON d.quarter = run.quarter
      WHERE run.published AND run.quarter < NEW.quarter AND d.state IN ('open', 'disputed') AND (
        d.cause IN ('separated', 'nonpay-expired', 'old-plan-not-ended')
        OR d.cause IN ('carrier-missed-election', 'plan-ended', 'payroll-changed') AND 162 = ANY(d.codes));
      RETURN NULL;
    END $$;

    -- Nearly every discrepancy gets its cause just after it is stored. With room on its page, that touches no index.
    ALTER TABLE discrepancy SET (fillfactor = 45);

    DELETE FROM group_preview;
    INSERT INTO diagnosis_request (quarter) SELECT quarter FROM run WHERE published;
  `;
}
