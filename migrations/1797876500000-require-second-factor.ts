import { ForwardMigration } from '@cler/platform';

export class RequireSecondFactor1797876500000 extends ForwardMigration {
  protected readonly statements = `
    CREATE TABLE "sign_in_policy" (
      "id" boolean NOT NULL DEFAULT true,
      "requires_second_factor" boolean NOT NULL,
      CONSTRAINT "sign_in_policy_pkey" PRIMARY KEY ("id")
    );
    ALTER TABLE "browser_session" ADD "has_second_factor" boolean NOT NULL DEFAULT false;
  `;
}
