import { connect, connectionOptions, Database, openStores, type Settings } from '@cler/platform';

/** Opens the database without the keys, for the work that must go on when the service cannot start. */
export async function withDatabase<T>(
  wanted: Settings,
  work: (database: Database, settings: Settings) => Promise<T>,
): Promise<T> {
  const stores = await openStores(wanted);
  try {
    const source = await connect(connectionOptions(stores.settings.values.DATABASE_URL));
    return await work(new Database(source), stores.settings).finally(() => source.destroy());
  } finally {
    await stores.close();
  }
}
