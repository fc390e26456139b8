import { ForwardMigration } from '@cler/platform';

export class AddTransmissionEdiId1797876396324 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE "transmission" ADD "edi_id" text;
  `;
}
