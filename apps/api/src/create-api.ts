import type { AddressInfo } from 'node:net';
import { Refusal } from '@cler/fehb';
import { describeError, Log, PlatformModule, PublicAddress, Settings } from '@cler/platform';
import { Module, type NestApplicationOptions, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { ApiModule } from './api.module';
import { bindWithoutAccessor } from './http/async-binding';
import { HttpAdapter } from './http/http-adapter';
import { describeApi } from './http/openapi';
import { requestLog } from './http/request-log';
import { loosenForLibraryPages, securityHeaders } from './http/security-headers';
import { MetricsService } from './operations/metrics.service';

const IDLE_CONNECTION_MS = 5 * 60_000;

@Module({})
class RootModule {}

/** Starts the HTTP server, with any modules that should run in the same process. */
export async function startApi(
  settings: Settings,
  beside: Type[] = [],
): Promise<{ app: NestExpressApplication; url: string }> {
  bindWithoutAccessor();
  const app = await assemble(settings, beside);
  const log = app.get(Log);
  app.useLogger(log.forNest());
  app.set('trust proxy', settings.values.CLER_PROXIES);
  // No answer of the API may be cached, so hashing each one would be wasted.
  app.set('etag', false);
  app.use(requestLog(log, app.get(MetricsService)), securityHeaders(settings));
  app.use('/api/docs', loosenForLibraryPages);
  SwaggerModule.setup('api/docs', app, () => describeApi(app), {
    jsonDocumentUrl: 'api/v1/openapi.json',
    raw: ['json'],
    customSiteTitle: 'CLER API',
  });
  // A large file on a slow line takes hours, so only silence ends a request.
  Object.assign(app.getHttpServer(), { requestTimeout: 0, timeout: IDLE_CONNECTION_MS, keepAliveTimeout: 65_000 });

  const { CLER_HOST: host, CLER_PORT: port } = settings.values;
  // Apart from listening, so that a failed data upgrade is not taken for a port in use.
  await app.init();
  await app.listen(port, host).catch(async (error: unknown) => {
    await app.close();
    throw new Refusal(
      'conflict',
      `CLER cannot listen on port ${port} (${describeError(error)}). Choose another with --port.`,
    );
  });
  const url = urlOf(app.getHttpServer().address() as AddressInfo);
  await app.get(PublicAddress).announce(url);
  return { app, url };
}

/** The OpenAPI document, with no database needed. */
export async function openApiDocument(): Promise<OpenAPIObject> {
  return describeApi(await assemble(new Settings({}), [], { preview: true }));
}

async function assemble(
  settings: Settings,
  beside: Type[],
  options: NestApplicationOptions = {},
): Promise<NestExpressApplication> {
  const root = { module: RootModule, imports: [PlatformModule.forRoot(settings), ApiModule, ...beside] };
  const app = await NestFactory.create<NestExpressApplication>(root, new HttpAdapter(), {
    ...options,
    bodyParser: false,
    logger: false,
    abortOnError: false,
  });
  return app.setGlobalPrefix('api/v1', { exclude: ['health', 'metrics', 'queues', 'queues/*path'] });
}

function urlOf({ address, family, port }: AddressInfo): string {
  const host = ['0.0.0.0', '::'].includes(address) ? '127.0.0.1' : family === 'IPv6' ? `[${address}]` : address;
  return `http://${host}:${port}`;
}
