import { once } from 'node:events';
import { PostgresClient } from './postgres-client';

it('tells of its loss also to one who begins to listen afterward', async () => {
  const client = new PostgresClient(process.env.TEST_POSTGRES_URL);
  await client.connect();
  const ended = new Promise((resolve) => client.on('end', resolve));
  await expect(client.query('SELECT pg_terminate_backend(pg_backend_pid())')).rejects.toThrow('terminating');
  await ended;
  expect(await once(client, 'error')).toEqual([expect.any(Error)]);
});
