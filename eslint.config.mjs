import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { ownTables } from './scripts/own-tables-rule.mjs';

// Libs in the order of the flow: each may import only those before it.
const RULES = [
  'fehb',
  'decoding',
  'tables',
  'layouts',
  'x12',
  'reference',
  'formats',
  'matching',
  'record-index',
  'premiums',
  'payroll-systems',
  'causes',
  'eligibility',
  'forms',
  'samples',
];
// Threads load these two, so like the rules they use no Nest.
const PLAIN_PLATFORM = ['encryption', 'binary-copy'];
const FEATURES = [
  'access',
  'directory',
  'transmissions',
  'attachments',
  'reconciliation',
  'responses',
  'proposals',
  'family-reviews',
  'pay-periods',
  'timeline',
  'reports',
  'retention',
];
const FLOW = [...RULES, ...PLAIN_PLATFORM, 'platform', ...FEATURES];
const libsBefore = (lib) => onlyLibs(FLOW.slice(0, FLOW.indexOf(lib)));

const TESTS = ['**/*.spec.ts', '**/*.fixture.ts', 'test/**'];

const throughIndex = {
  regex: '^@cler/[^/]+/|^(\\.\\./)+(libs|apps)/|^(\\.\\./)+([^./]+/){1,2}src',
  message: 'Use a lib through its index: @cler/NAME.',
};
const noServer = {
  regex: '^(@nestjs/|(typeorm|pg|bullmq|ioredis|nodemailer)$)',
  message: 'Rules are plain TypeScript: no Nest, database or queue.',
};
const onlyLibs = (libs) => ({
  regex: `^@cler/(?!(${libs.join('|')})$)`,
  message: `Only these libs may be imported here: ${libs.join(', ') || 'none'}.`,
});
const notFrom = (layer) => ({ regex: `/${layer}/`, message: `Shared parts never import from ${layer}.` });
const notFromAnotherPage = { regex: '^\\.\\./[^.]', message: 'What two pages share belongs in features.' };
const boundary = (folder, ...patterns) => ({
  files: [`${folder}/**`],
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns: [throughIndex, ...patterns] }] },
});

export default defineConfig(
  globalIgnores(['dist', '.cache', 'cler-data', 'apps/web/src/api/generated.ts']),
  js.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Entities and the API's shapes are classes only because their decorators need one; they hold plain data.
      '@typescript-eslint/no-misused-spread': 'off',
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
    },
  },
  {
    // The byte-level code indexes typed arrays in loops whose bounds the compiler cannot see.
    files: [
      'libs/rules/{decoding,layouts,x12,formats,matching,record-index,premiums,eligibility,samples}/**/*.ts',
      'libs/platform/binary-copy/**/*.ts',
      'libs/features/transmissions/src/records/*.ts',
    ],
    ignores: TESTS,
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  {
    files: ['{apps,libs}/**/*.ts'],
    // Archives, backups and key rotation copy every table.
    ignores: [...TESTS, 'libs/features/retention/**'],
    plugins: { cler: { rules: { 'own-tables': ownTables } } },
    rules: { 'cler/own-tables': 'error' },
  },
  {
    files: TESTS,
    extends: [tseslint.configs.recommended],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.mjs'], rules: { 'no-undef': 'off' } },
  { files: ['apps/web/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  ...RULES.map((lib) => boundary(`libs/rules/${lib}`, libsBefore(lib), noServer)),
  ...PLAIN_PLATFORM.map((lib) => boundary(`libs/platform/${lib}`, onlyLibs(['fehb']), noServer)),
  boundary('libs/platform/core', onlyLibs(['fehb', ...PLAIN_PLATFORM])),
  ...FEATURES.map((lib) => boundary(`libs/features/${lib}`, libsBefore(lib))),
  boundary('apps/api', onlyLibs(FLOW)),
  boundary('apps/worker', onlyLibs(FLOW)),
  boundary('apps/cli'),
  boundary('apps/web', onlyLibs([])),
  boundary('apps/web/src/{api,charts,frame,inputs,text,ui}', onlyLibs([]), notFrom('pages'), notFrom('features')),
  boundary('apps/web/src/features', onlyLibs([]), notFrom('pages')),
  { ...boundary('apps/web/src/pages', onlyLibs([]), notFromAnotherPage), ignores: ['apps/web/src/pages/*.tsx'] },
);
