import { rmSync } from 'node:fs';

export default async function stopPostgres() {
  if (!globalThis.postgres) return;
  await globalThis.postgres.stores.close();
  rmSync(globalThis.postgres.folder, { recursive: true });
}
