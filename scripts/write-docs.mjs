// Writes the files that are made from the code's own tables. With --check, it fails where one is out of date.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { format, resolveConfig } from 'prettier';

const built = (path) => createRequire(import.meta.url)(`../dist/${path}`);
const { REJECTION_KINDS, fileCode, RECORD_CODES, STEPS, TIMELINE } = built('libs/rules/fehb/src');
const { CONTROL_LAYOUT, DETAIL_LAYOUTS, positionsOf } = built('libs/rules/layouts/src');
const { VARIABLES } = built('libs/platform/core/src/settings/variables');

const NOTICE = 'Made from the code by `npm run docs`. Change the code, not this file.';
const capital = (text) => text[0].toUpperCase() + text.slice(1);
const table = (headings, rows) =>
  [headings, headings.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const CONTROL_VALUES = {
  recordType: '`H` or `F`',
  side: '`P` for a payroll office, `C` for a carrier',
  submitter: "An office's 8 characters, or a carrier's up to 7",
  asOfDate: "Within 45 days of the quarter's first day",
  quarter: '1 (March) to 4 (December)',
  processingCode: '`I` or blank, `A` or `R`',
  count: 'Required in the footer',
  total: "Required in a payroll office's footer",
};

function layoutsAndCodes() {
  const positionIn = (side, name) =>
    DETAIL_LAYOUTS[side].fields
      .filter((field) => field.name === name)
      .map(positionsOf)
      .join();
  const migrations = readdirSync('migrations')
    .map((name) => readFileSync(`migrations/${name}`, 'utf8'))
    .join();
  const responseCodes = [...migrations.matchAll(/\((\d{3}), '(reason|action|response)', '([^']+)'/g)];
  const dayOf = ({ monthsIn, date }) => `${['First', 'Second', 'Third'][monthsIn]} month, day ${date}`;
  return `<!-- ${NOTICE} -->

# Layouts, codes and the timeline

These positions are CLER's own, not the National Finance Center's. [The enrollment file](enrollment-file.md) says how to
write the fields, and how to register a layout of your own.

## Header and footer

${table(
  ['Positions', 'Field', 'Values'],
  CONTROL_LAYOUT.fields.map((field) => [positionsOf(field), capital(field.label), CONTROL_VALUES[field.name] ?? '']),
)}

## Detail

The record type is \`D\`. A payroll office may put the whole name, last name first, in the last-name field. The amount is
the government's contribution plus the employee's withholding for one pay period.

${table(
  [
    'Field',
    `Payroll (${DETAIL_LAYOUTS.payroll.length})`,
    `Carrier (${DETAIL_LAYOUTS.carrier.length})`,
    'Name in your own layout',
  ],
  DETAIL_LAYOUTS.payroll.fields.map(({ name, label }) => [
    capital(label),
    positionIn('payroll', name),
    positionIn('carrier', name),
    name === 'recordType' ? '' : `\`${name}\``,
  ]),
)}

## Why a file is rejected

${table(
  ['Payroll', 'Carrier', 'Cause'],
  Object.entries(REJECTION_KINDS).map(([cause, { title }]) => [
    fileCode(cause, 'payroll'),
    fileCode(cause, 'carrier'),
    title,
  ]),
)}

## Errors and warnings on a record

A 1xx code is an error and needs an answer. A 2xx code is a warning and needs none. [Matching](matching.md) says when each applies.

${table(['Code', 'Meaning'], Object.entries(RECORD_CODES))}

## Reasons, actions and responses

A new installation starts with these. Administrators add, reword and retire them.

${table(
  ['Code', 'Kind', 'Meaning'],
  responseCodes.map(([, code, kind, title]) => [code, capital(kind), title]),
)}

## The timeline

Quarters begin on the first of March, June, September and December. These are the default days, which an administrator
can move for each quarter. A deadline includes its whole day. Reminders go from 08:00, and each names its step in the
mail header \`X-CLER-Notice\`.

${table(
  ['Step', 'Day', 'What happens'],
  STEPS.map((step) => [step, dayOf(TIMELINE[step]), TIMELINE[step].title]),
)}
`;
}

const settings = Object.entries(VARIABLES.shape).map(([name, schema]) => ({
  name,
  fallback: schema.parse(undefined),
  about: schema.description,
}));

function settingsPage() {
  return `<!-- ${NOTICE} -->

# Settings

Settings are environment variables, and are checked at start. An empty one counts as unset. Give every process of one
installation the same.

${table(
  ['Variable', 'Default', 'Meaning'],
  settings.map(({ name, fallback, about }) => [`\`${name}\``, fallback === undefined ? '' : `\`${fallback}\``, about]),
)}

An S3 store takes its credentials from \`AWS_ACCESS_KEY_ID\` and \`AWS_SECRET_ACCESS_KEY\`, or from the machine's role.
`;
}

function envExample() {
  const entries = settings.map(
    ({ name, fallback, about }) => `# ${about}${fallback === undefined ? '' : ` Default: ${fallback}`}\n${name}=\n`,
  );
  return [
    `# ${NOTICE}\n`,
    '# For docker-compose.yml alone: the password of its PostgreSQL.\nPOSTGRES_PASSWORD=\n',
    ...entries,
  ].join('\n');
}

const files = {
  'docs/reference/layouts-and-codes.md': layoutsAndCodes(),
  'docs/operating/settings.md': settingsPage(),
  '.env.example': envExample(),
};
for (const [filepath, text] of Object.entries(files)) {
  const formatted = filepath.endsWith('.md')
    ? await format(text, { ...(await resolveConfig(filepath)), filepath })
    : text;
  if (!process.argv.includes('--check')) writeFileSync(filepath, formatted);
  else if (!existsSync(filepath) || readFileSync(filepath, 'utf8') !== formatted)
    throw new Error(`${filepath} is out of date. Run: npm run docs`);
}
