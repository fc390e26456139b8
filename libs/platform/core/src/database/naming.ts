import { DefaultNamingStrategy, type Table } from 'typeorm';

const snakeCase = (name: string): string => name.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toLowerCase();
const nameOf = (table: Table | string, ...parts: string[]): string =>
  [typeof table === 'string' ? table : table.name, ...parts].join('_').slice(0, 63);

/** Names that read well in SQL and in a constraint's error, in place of TypeORM's hashes. */
export class Naming extends DefaultNamingStrategy {
  override columnName(propertyName: string, customName: string | undefined): string {
    return customName ?? snakeCase(propertyName);
  }

  override primaryKeyName(table: Table | string): string {
    return nameOf(table, 'pkey');
  }

  override uniqueConstraintName(table: Table | string, columns: string[]): string {
    return nameOf(table, ...columns, 'key');
  }

  override foreignKeyName(table: Table | string, columns: string[]): string {
    return nameOf(table, ...columns, 'fkey');
  }

  override indexName(table: Table | string, columns: string[]): string {
    return nameOf(table, ...columns, 'idx');
  }
}
