import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { QueueService, QUEUES, sql } from '@cler/platform';
import { PEOPLE, playBusyQuarter, SECRETS } from '@test/busy-quarter';
import { Client } from '@test/client';
import { dumpOf, namesIn } from '@test/database-dump';
import { Running } from '@test/processes';
import { System } from '@test/system';

let system: System, server: Running, refusals: string;

/** As text, with dashes, as the hex in which PostgreSQL shows bytes, and in UTF-16. */
const FORMS = SECRETS.flatMap((secret) => [
  secret,
  secret.replace(/^(\d{3})(\d\d)/, '$1-$2-'),
  Buffer.from(secret).toString('hex'),
  Buffer.from(secret, 'utf16le').toString('latin1'),
]);
const secretsIn = (text: string) => FORMS.filter((form) => text.includes(form));

beforeAll(async () => {
  system = await System.start();
  const { north } = await playBusyQuarter(system);
  // A second server, as a real process, so that its log can be read.
  const settings = { CLER_LOG_LEVEL: 'debug', CLER_NOW: system.clock.now().toISOString() };
  server = await Running.cler(['serve'], { ...system.environment, ...settings });
  const { ssn } = PEOPLE.matched;
  const outside = new Client(server.url, north.token);
  const answers = await Promise.all([
    outside.post('/enrollees/search', { ssn }),
    outside.post('/enrollees/search', `{"ssn": "${ssn}" oops`),
    outside.get(`/${ssn}?ssn=${ssn}`),
    outside.get(`/discrepancies?state=${ssn}&office=${ssn}`),
    outside.get(`/discrepancies/${ssn}`),
    outside.post('/sign-in', { email: `${ssn}@example.org`, password: ssn }),
    outside.post('/discrepancies/resolutions', { filter: { [ssn]: 1 }, reason: 501, action: 601 }),
    outside.post(`/transmissions/checks?name=${ssn}.csv`, `ssn,last name,amount\n${ssn},X,${ssn}x\n`),
  ]);
  refusals = answers.map(({ bytes }) => bytes).join('\n');
});

afterAll(async () => {
  await Running.stopAll();
  await system.stop();
});

it("is in no table, the queue on PostgreSQL included, and nor is an enrollee's name", async () => {
  await system.database.run(sql`ANALYZE`);
  const dump = await dumpOf(system.database);
  for (const [table, text] of dump) expect([table, secretsIn(text)]).toEqual([table, []]);
  expect(namesIn(dump)).toEqual([]);
  const filled = [...dump].flatMap(([table, text]) => (text ? table : []));
  expect(filled).toEqual(
    expect.arrayContaining([
      'index_block',
      'line_block',
      'pseudo_ssn_record',
      'finding',
      'finding_name_block',
      'pg_stats',
      'form',
      'entry_record',
      'enrollee_link',
      'discrepancy_move',
      'audit_entry',
      'mail',
    ]),
  );
});

it('is in no job', async () => {
  const jobs = (
    await Promise.all(
      QUEUES.map((name) => system.get(QueueService).get(name).getJobs(['completed', 'failed', 'waiting'])),
    )
  ).flat();
  expect(jobs.length).toBeGreaterThan(10);
  expect(secretsIn(JSON.stringify(jobs))).toEqual([]);
});

it('is in no stored file, nor in its name', async () => {
  const entries = await readdir(join(system.folder, 'files'), { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  expect(paths.join()).toMatch(/(?=.*transmissions)(?=.*corrective-files)(?=.*reports)/);
  for (const path of paths) expect([path, secretsIn(path + (await readFile(path, 'latin1')))]).toEqual([path, []]);
});

it("is in no mail, and nor is an enrollee's name", async () => {
  const mail = (await system.mail()).map(({ subject, text, html }) => subject + text + html).join('\n');
  expect(mail).toContain('was rejected');
  expect([...secretsIn(mail), ...Object.values(PEOPLE).filter(({ lastName }) => mail.includes(lastName))]).toEqual([]);
});

it('is in no log line and no error message', () => {
  expect(server.output).toContain('"route":"/api/v1/enrollees/search"');
  expect(secretsIn(server.output + refusals)).toEqual([]);
});
