// Fuzzes the file and table readers for longer than the tests do: npm run fuzz -- [RUNS] [SEED]
import { spawnSync } from 'node:child_process';

const [runs = '20000', seed = String(Date.now() % 1e9)] = process.argv.slice(2);
console.log(`${runs} runs from seed ${seed}`);
const { status } = spawnSync(
  'npx',
  ['jest', '--selectProjects', 'rules', '--testTimeout', '86400000', '--testPathPatterns', 'fuzz'],
  {
    stdio: 'inherit',
    env: { ...process.env, FUZZ_RUNS: runs, FUZZ_SEED: seed },
  },
);
process.exitCode = status ?? 1;
