import { existsSync } from 'node:fs';
import { RetentionModule } from '@cler/retention';
import { Refusal } from '@cler/fehb';
import type { Settings } from '@cler/platform';
import type { INestApplicationContext } from '@nestjs/common';
import { settingsFrom, type ServerOptions } from '../server/settings';
import { withServices } from '../server/with-services';

/** Other commands make a new data folder. Here a mistyped one would give a good backup of nothing. */
export function existingInstallation(options: ServerOptions): Settings {
  const settings = settingsFrom(options);
  if (!settings.values.DATABASE_URL && !existsSync(settings.inDataFolder('postgres')))
    throw new Refusal('not-found', `${settings.inDataFolder()} holds no CLER data. Name the data folder with --data.`);
  return settings;
}

export function withRetention<T>(
  options: ServerOptions,
  work: (app: INestApplicationContext) => Promise<T>,
): Promise<T> {
  existingInstallation(options);
  return withServices(options, [RetentionModule], work);
}
