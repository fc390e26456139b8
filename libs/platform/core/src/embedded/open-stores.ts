import type { Settings } from '../settings/settings';
import { EmbeddedPostgres } from './embedded-postgres';

export interface Stores {
  /** The same settings, with a database named. */
  settings: Settings;
  close(): Promise<void>;
}

/** Uses the database of the settings, or else the embedded one. */
export async function openStores(settings: Settings, options: { asServer?: boolean } = {}): Promise<Stores> {
  if (settings.values.DATABASE_URL) return { settings, close: () => Promise.resolve() };
  const postgres = await EmbeddedPostgres.open(settings.inDataFolder(), options);
  return { settings: settings.with({ DATABASE_URL: postgres.url }), close: () => postgres.close() };
}
