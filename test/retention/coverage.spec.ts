import { connect, connectionOptions, Database } from '@cler/platform';
import { scratchDatabase } from '@test/scratch-database';
import { quarterTables, STAY_ONLINE } from '../../libs/features/retention/src/archive/quarter-tables';
import { NOT_ROTATED, protectionOf } from '../../libs/features/retention/src/keys/protected-columns';
import { readCatalog, type Table } from '../../libs/features/retention/src/tables/catalog';

let catalog: Table[], archived: string[];

beforeAll(async () => {
  const { url, drop } = await scratchDatabase();
  const source = await connect(connectionOptions(url));
  catalog = await readCatalog(new Database(source));
  archived = quarterTables(catalog, '2026Q4').map(({ name }) => name);
  await source.destroy();
  await drop();
});

it('archives every table that is not declared to stay online', () => {
  expect(catalog.map(({ name }) => name).sort()).toEqual([...archived, ...STAY_ONLINE].sort());
});

it('restores every table after those that it refers to, and leaves none online that refers to an archived one', () => {
  const misplaced = catalog.filter(({ name, parents }) =>
    parents.some((parent) => archived.indexOf(parent) > archived.indexOf(name)),
  );
  expect(misplaced.map(({ name }) => name)).toEqual([]);
});

it('rotates every column of bytes that is not declared to need no rotation', () => {
  const unprotected = catalog.flatMap((table) =>
    table.columns
      .filter((column) => /bytea/.test(column.type) && !protectionOf(column))
      .map(({ name }) => `${table.name}.${name}`),
  );
  expect(unprotected.sort()).toEqual(Object.keys(NOT_ROTATED).sort());
});
