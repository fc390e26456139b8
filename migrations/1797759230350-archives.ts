import { ForwardMigration } from '@cler/platform';

export class Archives1797759230350 extends ForwardMigration {
  protected readonly statements = `
    CREATE TABLE "archive" (
      "quarter" text NOT NULL,
      "stored_as" text NOT NULL,
      "checksum" text NOT NULL,
      "rows" bigint NOT NULL,
      "files" integer NOT NULL,
      "bytes" bigint NOT NULL,
      "archived_at" TIMESTAMP WITH TIME ZONE NOT NULL,
      "restored_at" TIMESTAMP WITH TIME ZONE,
      "left_to_remove" text array,
      CONSTRAINT "archive_pkey" PRIMARY KEY ("quarter")
    );
  `;
}
