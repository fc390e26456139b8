import { resolve } from 'node:path';
import { Refusal } from '@cler/fehb';
import { VARIABLES, type Variables } from './variables';

export class Settings {
  readonly values: Readonly<Variables>;

  /** An empty variable counts as unset, as a copied .env.example leaves it. */
  constructor(private readonly environment: Record<string, string | undefined>) {
    const parsed = VARIABLES.safeParse(Object.fromEntries(Object.entries(environment).filter(([, value]) => value)));
    if (!parsed.success) {
      const problems = parsed.error.issues.map(({ path, message }) => ({ where: path.join('.'), message }));
      throw new Refusal('invalid', 'Correct these settings and start again.', problems);
    }
    if (parsed.data.CLER_OIDC_ISSUER && !parsed.data.CLER_OIDC_CLIENT_ID) {
      throw new Refusal('invalid', 'CLER_OIDC_ISSUER is set, so set CLER_OIDC_CLIENT_ID too.');
    }
    if (parsed.data.CLER_OIDC_KEY_FILE && parsed.data.CLER_OIDC_CLIENT_SECRET) {
      throw new Refusal('invalid', 'Set CLER_OIDC_KEY_FILE or CLER_OIDC_CLIENT_SECRET, but not both.');
    }
    this.values = parsed.data;
  }

  with(changes: Partial<Record<keyof Variables, string>>): Settings {
    return new Settings({ ...this.environment, ...changes });
  }

  inDataFolder(...names: string[]): string {
    return resolve(this.values.CLER_DATA, ...names);
  }

  get fileStoreLocation(): string {
    return this.values.CLER_FILES ?? this.inDataFolder('files');
  }
}
