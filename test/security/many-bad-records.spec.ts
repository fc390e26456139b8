import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { enrollee, fileOf, send, WEST, writeReference } from '@test/files';
import { cler, Running } from '@test/processes';
import { scratchDatabase } from '@test/scratch-database';

const BAD_RECORDS = 250_000;

it('answers 250,000 bad records with a short mail and a full download, under a 256 MiB heap', async () => {
  const [database, folder] = [await scratchDatabase(), await mkdtemp(join(tmpdir(), 'cler-bad-'))];
  const settings = {
    DATABASE_URL: database.url,
    CLER_DATA: folder,
    CLER_NOW: '2026-12-10T07:00',
    NODE_OPTIONS: '--max-old-space-size=256',
  };
  try {
    await cler(['reference', 'import', await writeReference(join(folder, 'reference'))], settings);
    const [token, server] = await Promise.all([
      cler(['token', 'create', '--role', 'admin'], settings),
      Running.cler(['serve', '--port', '0'], settings),
    ]);
    const admin = new Client(server.url, token.stdout.trim());

    const transmission = await send(
      admin,
      fileOf(WEST, Array(BAD_RECORDS).fill(enrollee(1, { lastName: '', payrollOffice: WEST }))),
    );
    expect(transmission).toMatchObject({ status: 'rejected', codes: [303], leftOut: BAD_RECORDS });
    const lines = (await admin.ok('GET', `/transmissions/${transmission.id}/errors.csv`)).trimEnd().split('\n');
    expect([lines.length, lines.at(-1)]).toEqual([BAD_RECORDS + 1, expect.stringMatching(/^250001,yes,107,/)]);

    const receipt = await eventually(async () =>
      readFile(
        join(
          folder,
          'mail',
          (await readdir(join(folder, 'mail'))).find((name) => /^\d.*receipt/.test(name)),
        ),
      ),
    );
    expect(receipt.length).toBeLessThan(8000);
  } finally {
    await Running.stopAll();
    await Promise.all([database.drop(), rm(folder, { recursive: true })]);
  }
});
