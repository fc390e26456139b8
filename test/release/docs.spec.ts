import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const PAGES = [
  ...readdirSync('.'),
  ...readdirSync('docs', { recursive: true }).map((name) => join('docs', name)),
].filter((name) => name.endsWith('.md'));

const proseOf = (page: string) => readFileSync(page, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

function linksIn(page: string) {
  const links = [...proseOf(page).matchAll(/\[([^\]]*)\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)];
  return links.map(([link, text, path, anchor]) => ({
    where: `${page}: ${link}`,
    text: text.replaceAll('`', '').replace(/\s+/g, ' '),
    file: path ? join(dirname(page), path) : page,
    anchor,
  }));
}

/** As GitHub makes them from headings. */
function anchorsIn(page: string): string[] {
  const names = [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return names.map((name, at) => {
    const repeats = names.slice(0, at).filter((earlier) => earlier === name).length;
    return repeats ? `${name}-${repeats}` : name;
  });
}

const LINKS = PAGES.flatMap(linksIn);
const placesOf = (links: typeof LINKS) => links.map(({ where }) => where);

it('has a file and a heading for every relative link in the docs', () => {
  expect(LINKS.length).toBeGreaterThan(100);
  const broken = LINKS.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsIn(file).includes(anchor)));
  expect(placesOf(broken)).toEqual([]);
});

it('calls each source file that the docs link to by its present name', () => {
  expect(placesOf(LINKS.filter(({ text, file }) => /\.tsx?$/.test(text) && text !== basename(file)))).toEqual([]);
});

it('has every test that is cited for a requirement', () => {
  const cited = linksIn('docs/developing/requirements.md').filter(
    ({ text, file }) => file.endsWith('.spec.ts') && text !== basename(file),
  );
  expect(cited.length).toBeGreaterThan(30);
  expect(placesOf(cited.filter(({ text, file }) => !readFileSync(file, 'utf8').includes(text)))).toEqual([]);
});
