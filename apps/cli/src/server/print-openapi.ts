import { openApiDocument } from '@cler/api';

export async function printOpenApi(): Promise<void> {
  console.log(JSON.stringify(await openApiDocument(), null, 2));
}
