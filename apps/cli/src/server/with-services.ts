import { Log, openStores, PlatformModule } from '@cler/platform';
import { Module, type INestApplicationContext, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { settingsFrom, type ServerOptions } from './settings';

@Module({})
class CommandModule {}

/** Gives a command the services of some modules, on the same stores as the server, whether or not that is running. */
export async function withServices<T>(
  options: ServerOptions,
  modules: Type[],
  work: (app: INestApplicationContext) => Promise<T>,
): Promise<T> {
  const stores = await openStores(settingsFrom(options));
  try {
    const root = { module: CommandModule, imports: [PlatformModule.forRoot(stores.settings), ...modules] };
    const app = await NestFactory.createApplicationContext(root, { logger: false, abortOnError: false });
    app.useLogger(app.get(Log).forNest());
    return await work(app).finally(() => app.close());
  } finally {
    await stores.close();
  }
}
