import { randomBytes } from 'node:crypto';
import { Client } from 'pg';

async function administer(statement: string) {
  const client = new Client(process.env.TEST_POSTGRES_URL);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** A database of the test's own, migrated unless it is to be `empty`. */
export async function scratchDatabase({ empty = false } = {}) {
  const name = `test_${randomBytes(6).toString('hex')}`;
  await administer(`CREATE DATABASE ${name} TEMPLATE ${empty ? 'template0' : 'migrated'}`);
  return {
    name,
    url: process.env.TEST_POSTGRES_URL.replace(/postgres$/, name),
    drop: () => administer(`DROP DATABASE ${name} WITH (FORCE)`),
  };
}
