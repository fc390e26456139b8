import type { Quarter } from '@cler/fehb';

export interface ArchiveManifest {
  kind: 'archive';
  quarter: Quarter;
  /** Its own name in the file store, by which it is told from any other archive of the quarter. */
  storedAs: string;
  createdAt: string;
  migrations: string[];
  /** The number of rows of each table. */
  tables: Record<string, number>;
  files: string[];
}
