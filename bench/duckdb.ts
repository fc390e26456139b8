// Runs peer.sql: node duckdb.js FILES OUT
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';

async function run(files = '', out = ''): Promise<void> {
  const query = await readFile(join(__dirname, '../../bench/peer.sql'), 'utf8');
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(query.replaceAll('$FILES', files).replaceAll('$OUT', out));
}

void run(process.argv[2], process.argv[3]);
