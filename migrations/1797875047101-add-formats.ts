import { ForwardMigration } from '@cler/platform';

export class AddFormats1797875047101 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE "transmission" ADD "kind" text;
    ALTER TABLE "transmission" ADD "interchanges" integer NOT NULL DEFAULT '0';
    ALTER TABLE "transmission" ADD "awaits_delivery" boolean NOT NULL DEFAULT false;
    ALTER TABLE "submitter" ADD "layout_saved_by" text;
    ALTER TABLE "submitter" ADD "edi_id" text;
    CREATE INDEX "transmission_id_idx" ON "transmission" ("id") WHERE awaits_delivery;
  `;
}
