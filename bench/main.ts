// npm run bench -- [PART...] [--enrollees N] [--sizes N,N] [--dir DIR] [--names DIR]
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { formatCount } from '@cler/fehb';
import { writeSample } from '@cler/samples';
import { causes } from './causes';
import { diagnosis } from './diagnosis';
import { censusNames } from './census-names';
import { againstDuckDb, growth, SEED, worstInputs } from './command';
import { familyCommand } from './family';
import { premiumsCommand } from './premiums';
import { quartersOnline } from './quarters';
import { rosters } from './rosters';
import { served, SERVED_PARTS } from './served';
import { servedFamily } from './served-family';
import { servedPeriods } from './served-periods';
import { x12AgainstSplit } from './x12';

const PARTS = [
  'command',
  ...SERVED_PARTS,
  'quarters',
  'growth',
  'worst',
  'x12',
  'rosters',
  'causes',
  'diagnosis',
  'premiums',
  'family',
  'served-family',
  'periods',
];

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      enrollees: { type: 'string', default: '4000000' },
      sizes: { type: 'string', default: '400000,1000000,4000000' },
      dir: { type: 'string', default: tmpdir() },
      names: { type: 'string' },
    },
  });
  const parts = positionals.length ? positionals : PARTS;
  if (parts.some((part) => !PARTS.includes(part))) throw new Error(`The parts are ${PARTS.join(', ')}.`);
  const enrollees = Number(values.enrollees);
  const names = values.names === undefined ? undefined : censusNames(values.names);
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model ?? 'an unknown processor'}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(`${formatCount(enrollees)} enrollees a side, on ${machine}, Node ${process.version}`);

  const folder = await mkdtemp(join(values.dir, 'cler-bench-'));
  const [dir, scratch] = [join(folder, 'sample'), join(folder, 'scratch')];
  try {
    const serves = parts.some((part) => SERVED_PARTS.includes(part));
    if (parts.includes('command') || serves) {
      const options = { enrollees, seed: SEED, names };
      const sample = writeSample(dir, options);
      if (parts.includes('command')) await againstDuckDb(dir);
      if (serves) await served(parts, dir, sample, options, scratch);
      await rm(dir, { recursive: true });
    }
    if (parts.includes('diagnosis')) await diagnosis(scratch, enrollees);
    if (parts.includes('quarters')) await quartersOnline(scratch, Math.ceil(enrollees / 10));
    if (parts.includes('growth')) await growth(scratch, values.sizes.split(',').map(Number));
    if (parts.includes('worst')) await worstInputs(scratch);
    if (parts.includes('x12')) await x12AgainstSplit(join(folder, 'x12'), Math.ceil(enrollees / 4));
    if (parts.includes('rosters')) await rosters(join(folder, 'rosters'), Math.ceil(enrollees * 0.75));
    if (parts.includes('causes')) await causes(join(folder, 'causes'), Math.ceil(enrollees / 20));
    if (parts.includes('premiums')) await premiumsCommand(join(folder, 'premiums'), enrollees);
    if (parts.includes('family') || parts.includes('served-family')) {
      const sample = writeSample(dir, { enrollees, seed: SEED, households: true });
      if (parts.includes('family')) await familyCommand(dir, sample);
      if (parts.includes('served-family')) await servedFamily(dir, sample, scratch);
      await rm(dir, { recursive: true });
    }
    if (parts.includes('periods')) await servedPeriods(scratch, enrollees);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

void main();
