import { mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { zipSync } from 'fflate';
import { filesIn, processingCodeIn, stateOf } from './inbox';

const ROSTER = 'SSN,Last name\n481135188,Abbotsford\n';
const ZIP = Buffer.from(zipSync({ 'roster.csv': Buffer.from(ROSTER) }));

let inbox: string;
beforeEach(async () => (inbox = await mkdtemp(join(tmpdir(), 'cler-inbox-'))));
afterEach(() => rm(inbox, { recursive: true }));

/** Its state after 1 second, 10 seconds and 6 minutes. */
async function statesOfOnlyFile() {
  const [file] = await filesIn(inbox);
  const after = (ms: number) => stateOf({ ...file, changedAt: file.changedAt - ms, writtenAt: file.writtenAt - ms });
  return [await after(1000), await after(10_000), await after(360_000)];
}

it.each([
  ["a carrier's footer", 'FCALDER01 2026120120264I000000002\r\n', 'whole', 'whole'],
  ["an office's footer", 'FP010000012026120120264I0000000020000000080000\n', 'whole', 'whole'],
  ["half an office's footer", 'FP010000012026120120264I0000000020000', 'arriving', 'whole'],
  ['an IEA', 'GE|1|7!\nIEA|1|000000007!\n', 'whole', 'whole'],
  ['an SE', 'SE*13*0001~', 'arriving', 'whole'],
  ["a zip file's directory", ZIP, 'whole', 'whole'],
  ['half a zip file', ZIP.subarray(0, -30), 'arriving', 'whole'],
  ['a row', ROSTER, 'arriving', 'whole'],
  ['a whole block', ROSTER.repeat(1000).slice(0, 32_768), 'arriving', 'cut-short'],
])('waits for a file that ends in %s as long as it must', async (_, content, soon, later) => {
  await writeFile(join(inbox, 'sent'), content);
  expect(await statesOfOnlyFile()).toEqual(['arriving', soon, later]);
});

it('takes a file soon that was renamed after its last byte', async () => {
  await writeFile(join(inbox, 'roster.csv.part'), ROSTER.repeat(1000).slice(0, 32_768));
  expect(await filesIn(inbox)).toEqual([]);
  // A file system's clock ticks every few milliseconds.
  await setTimeout(20);
  await rename(join(inbox, 'roster.csv.part'), join(inbox, 'roster.csv'));
  expect(await statesOfOnlyFile()).toEqual(['arriving', 'whole', 'whole']);
});

it.each([
  ['Roster_REPLACEMENT2.xlsx', 'R'],
  ['additional.csv', 'A'],
  ['roster.csv', undefined],
  ['additional-not-replacement.csv', undefined],
])('reads the name %s as processing code %s', (name, code) => {
  expect(processingCodeIn(name)).toBe(code);
});
