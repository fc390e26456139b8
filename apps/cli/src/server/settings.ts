import { Settings } from '@cler/platform';

export interface ServerOptions {
  data?: string;
  host?: string;
  port?: string;
}

/** The environment's settings, with the flags on top. */
export function settingsFrom({ data, host, port }: ServerOptions): Settings {
  const { env } = process;
  return new Settings({
    ...env,
    CLER_DATA: data ?? env.CLER_DATA,
    CLER_HOST: host ?? env.CLER_HOST,
    CLER_PORT: port ?? env.CLER_PORT,
  });
}
