// Writes a migration for whatever the built entities have that the migrations lack: npm run migration -- AddThings
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const { connect, connectionOptions, openStores, Settings } = createRequire(import.meta.url)(
  '../dist/libs/platform/core/src',
);

const name = process.argv[2];
if (!/^[A-Z][A-Za-z]+$/.test(name ?? '')) throw new Error('Name the migration, as in: npm run migration -- AddThings');

const folder = mkdtempSync(join(tmpdir(), 'cler-migration-'));
const stores = await openStores(new Settings({ CLER_DATA: folder }));
try {
  const options = connectionOptions(stores.settings.values.DATABASE_URL);
  const source = await connect({ ...options, entities: ['dist/libs/**/*.entity.js'] });
  const { upQueries } = await source.driver.createSchemaBuilder().log();
  await source.destroy();
  console.log(upQueries.length ? write(upQueries.map(({ query }) => layOut(query))) : 'Entities and migrations agree.');
} finally {
  await stores.close();
  rmSync(folder, { recursive: true });
}

function layOut(statement) {
  const columns = (_, head, body) =>
    `${head} (\n        ${body.replace(/, (?="\w+" |CONSTRAINT)/g, ',\n        ')}\n      )`;
  return `      ${statement
    .trim()
    .replace('"  (', '" (')
    .replace(/^(CREATE TABLE "\w+") \((.*)\)$/, columns)
    .replace(/ ON (DELETE|UPDATE) NO ACTION/g, '')};`;
}

function write(statements) {
  const stamp = Date.now();
  const path = `migrations/${stamp}-${name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase()}.ts`;
  writeFileSync(
    path,
    `import { ForwardMigration } from '@cler/platform';

export class ${name}${stamp} extends ForwardMigration {
  protected readonly statements = \`
${statements.join('\n').replace(/^ {2}/gm, '')}
  \`;
}
`,
  );
  return path;
}
