import { ForwardMigration } from '@cler/platform';

export class AddTransmissionContent1798110000100 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE transmission ADD content text NOT NULL DEFAULT 'enrollment';
  `;
}
