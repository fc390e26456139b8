import { ForwardMigration } from '@cler/platform';

export class RecordIndex1797878200000 extends ForwardMigration {
  protected readonly statements = `
    CREATE TABLE "line_block" (
      "transmission_id" integer NOT NULL,
      "first_line" integer NOT NULL,
      "sealed_lines" bytea NOT NULL,
      CONSTRAINT "line_block_pkey" PRIMARY KEY ("transmission_id", "first_line")
    );
    CREATE TABLE "index_segment" (
      "id" uuid NOT NULL,
      "quarter" text NOT NULL,
      "kind" text NOT NULL,
      "sealed_directory" bytea NOT NULL,
      CONSTRAINT "index_segment_pkey" PRIMARY KEY ("id")
    );
    CREATE INDEX "index_segment_kind_quarter_idx" ON "index_segment" ("kind", "quarter");
    CREATE TABLE "index_block" (
      "segment_id" uuid NOT NULL,
      "number" integer NOT NULL,
      "sealed_entries" bytea NOT NULL,
      CONSTRAINT "index_block_pkey" PRIMARY KEY ("segment_id", "number")
    );
    CREATE TABLE "pseudo_ssn_record" (
      "transmission_id" integer NOT NULL,
      "line" integer NOT NULL,
      "office_id" text,
      "ssn_token" bytea,
      "payroll_id_token" bytea,
      "pseudo_token" bytea NOT NULL,
      CONSTRAINT "pseudo_ssn_record_pkey" PRIMARY KEY ("transmission_id", "line")
    );
    CREATE INDEX "pseudo_ssn_record_ssn_token_idx" ON "pseudo_ssn_record" ("ssn_token");
    CREATE INDEX "pseudo_ssn_record_payroll_id_token_idx" ON "pseudo_ssn_record" ("payroll_id_token");

    -- Sealed bytes do not compress, so PostgreSQL should not try.
    ALTER TABLE line_block ALTER sealed_lines SET STORAGE PLAIN;
    ALTER TABLE index_block ALTER sealed_entries SET STORAGE PLAIN;
    ALTER TABLE index_segment ALTER sealed_directory SET STORAGE EXTERNAL;

    -- These held only what the stored files do. Before the service starts, it indexes each file in force again.
    DROP TABLE enrollment_record, record_block;
    ALTER TABLE "transmission" DROP "shelf", ADD "is_indexed" boolean NOT NULL DEFAULT false, ADD "scan_version" text;
    CREATE INDEX "transmission_quarter_idx" ON "transmission" ("quarter") WHERE status = 'superseded' AND is_indexed;

    -- A reconciliation that was under way kept its scans in another form, so it starts over.
    DELETE FROM run_file WHERE run_id IN (SELECT id FROM run WHERE status = 'running');
    UPDATE run r SET status = 'failed', error = 'An upgrade interrupted it. The next reconciliation takes its place.'
    WHERE status = 'running' AND EXISTS (SELECT FROM run WHERE quarter = r.quarter AND status = 'queued');
    UPDATE run SET status = 'queued', progress = 0, attempts = 0 WHERE status = 'running';
  `;
}
