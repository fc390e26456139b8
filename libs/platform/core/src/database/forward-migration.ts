import type { MigrationInterface, QueryRunner } from 'typeorm';

/** A change of schema. There is no way back but a backup, since undoing one would drop people's data. */
export abstract class ForwardMigration implements MigrationInterface {
  protected abstract readonly statements: string;

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(this.statements);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a backup to go back.'));
  }
}
