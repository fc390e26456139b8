import { ForwardMigration } from '@cler/platform';

export class PlanYears1797875000000 extends ForwardMigration {
  protected readonly statements = `
    CREATE TABLE "carrier_plans" (
      "carrier_id" text NOT NULL,
      "from_year" smallint NOT NULL,
      "plan_codes" text array NOT NULL,
      CONSTRAINT "carrier_plans_pkey" PRIMARY KEY ("carrier_id", "from_year")
    );
    ALTER TABLE "carrier_plans" ADD CONSTRAINT "carrier_plans_carrier_id_fkey" FOREIGN KEY ("carrier_id") REFERENCES "submitter"("id");

    -- The one list that there was held for every year.
    INSERT INTO carrier_plans SELECT id, 1960, plan_codes FROM submitter WHERE side = 'carrier';
    ALTER TABLE "submitter" DROP COLUMN "plan_codes";
  `;
}
