import { readFileSync } from 'node:fs';

// Jest on Node 20 cannot require these as they are published.
const ESM_ONLY = 'openid-client|oauth4webapi|jose|fontkit|unicode-properties|unicode-trie|dfa|linebreak|saxen';
const RULES = '<rootDir>/libs/{rules,platform/encryption,platform/binary-copy}';
const FEATURES = '<rootDir>/libs/{platform/core,features}';
const { paths } = JSON.parse(readFileSync(new URL('tsconfig.json', import.meta.url), 'utf8')).compilerOptions;

// The SDK warns of what its future versions will need. This project pins its version.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

const shared = {
  transform: {
    '\\.(ts|m?js)$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
        },
      },
    ],
  },
  transformIgnorePatterns: [`/node_modules/(?!(${ESM_ONLY})/)`, '<rootDir>/dist/'],
  modulePathIgnorePatterns: ['<rootDir>/cler-data'],
  moduleNameMapper: {
    ...Object.fromEntries(Object.entries(paths).map(([name, [folder]]) => [`^${name}$`, `<rootDir>/${folder}`])),
    '^(\\.{1,2}/.*)\\.js$': '$1',
    '^@test/(.+)$': '<rootDir>/test/support/$1',
  },
};

export default {
  // It only ends a test that hangs, so it is far more than a busy machine needs. Waits have shorter limits of their own.
  testTimeout: 600_000,
  maxWorkers: 2,
  // On a busy machine, a process with nothing left to do can take longer to exit than Jest allows by default.
  workerGracefulExitTimeout: 10_000,
  openHandlesTimeout: 10_000,
  workerIdleMemoryLimit: '1GB',
  projects: [
    { ...shared, displayName: 'rules', testMatch: [`${RULES}/**/*.spec.ts`, '<rootDir>/apps/cli/**/*.spec.ts'] },
    {
      ...shared,
      displayName: 'system',
      testMatch: [`${FEATURES}/**/*.spec.ts`, '<rootDir>/test/**/*.spec.ts'],
      testPathIgnorePatterns: ['<rootDir>/test/package'],
      globalSetup: '<rootDir>/test/support/start-postgres.mjs',
      globalTeardown: '<rootDir>/test/support/stop-postgres.mjs',
    },
    { ...shared, displayName: 'package', testMatch: ['<rootDir>/test/package/*.spec.ts'] },
  ],
};
