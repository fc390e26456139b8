import { ForwardMigration } from '@cler/platform';

export class PremiumIndex1798110000200 extends ForwardMigration {
  protected readonly statements = `
    CREATE TABLE "premium_index" (
      "transmission_id" integer NOT NULL,
      "blocks" integer NOT NULL,
      "sealed_premiums" bytea NOT NULL,
      CONSTRAINT "premium_index_pkey" PRIMARY KEY ("transmission_id")
    );
    CREATE TABLE "premium_block" (
      "transmission_id" integer NOT NULL,
      "number" integer NOT NULL,
      "sealed_entries" bytea NOT NULL,
      CONSTRAINT "premium_block_pkey" PRIMARY KEY ("transmission_id", "number")
    );
    -- Sealed bytes do not compress, so PostgreSQL should not try.
    ALTER TABLE premium_block ALTER sealed_entries SET STORAGE EXTERNAL;

    -- A pay-period file may explain a discrepancy of any quarter, or bar what is proposed for one.
    CREATE FUNCTION request_diagnosis_after_pay_period() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO diagnosis_request (quarter) SELECT quarter FROM run WHERE published;
      RETURN NULL;
    END $$;
    CREATE TRIGGER request_diagnosis_after_pay_period AFTER UPDATE OF status ON transmission
      FOR EACH ROW WHEN (NEW.content = 'pay-period' AND 'accepted' IN (OLD.status, NEW.status))
      EXECUTE FUNCTION request_diagnosis_after_pay_period();
  `;
}
