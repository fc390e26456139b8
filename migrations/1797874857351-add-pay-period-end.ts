import { ForwardMigration } from '@cler/platform';

export class AddPayPeriodEnd1797874857351 extends ForwardMigration {
  protected readonly statements = `
    ALTER TABLE "submitter" ADD "pay_period_end" date;
  `;
}
