import { ForwardMigration } from '@cler/platform';

export class SuggestedPairs1797879200000 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE "discrepancy" ADD "suggested_id" integer;
    CREATE INDEX "discrepancy_suggested_idx" ON "discrepancy" ("suggested_id") WHERE suggested_id IS NOT NULL;
  `;
}
