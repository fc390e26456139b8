import { ForwardMigration } from '@cler/platform';

export class PoiLimits1797878369424 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE "account" ADD "pois" text array;
    ALTER TABLE "api_token" ADD "pois" text array;
  `;
}
