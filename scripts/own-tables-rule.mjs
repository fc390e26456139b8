// An ESLint rule. SQL that names another feature's table is a dependency that no import shows.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

const ROOT = join(import.meta.dirname, '..');
const ENTITY = /@Entity\('(\w+)'/g;
const TABLE_IN_SQL = /(?<=\b(?:FROM|JOIN|UPDATE|INTO|COPY|USING)\s+"?)\w+/g;

/** `libs/features/access`, say, or `apps/api/src`. */
const libOf = (file) => relative(ROOT, file).split(sep).slice(0, 3).join('/');

function readOwners() {
  const owners = new Map();
  for (const name of readdirSync(join(ROOT, 'libs'), { recursive: true })) {
    if (!name.endsWith('.entity.ts')) continue;
    const file = join(ROOT, 'libs', name);
    for (const [, table] of readFileSync(file, 'utf8').matchAll(ENTITY)) owners.set(table, libOf(file));
  }
  return owners;
}

const OWNERS = readOwners();

export const ownTables = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      foreign: 'The table {{table}} belongs to {{owner}}. Call its service, or join what its *.queries.ts exports.',
    },
  },
  create(context) {
    const { sourceCode, filename } = context;
    const check = (node) => {
      for (const { 0: table, index } of sourceCode.getText(node).matchAll(TABLE_IN_SQL)) {
        const owner = OWNERS.get(table);
        if (!owner || owner === libOf(filename)) continue;
        const loc = sourceCode.getLocFromIndex(node.range[0] + index);
        context.report({ loc, messageId: 'foreign', data: { table, owner } });
      }
    };
    return { TemplateElement: check, Literal: check };
  },
};
