import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { marked } from 'marked';
import { expect, test } from 'vitest';

const PAGES = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));

function tokensOf(path, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(path, 'utf8')), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

const anchorsOf = (path) =>
  tokensOf(path, 'heading').map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(['README.md', ...PAGES])('the links and pictures of %s lead somewhere', (page) => {
  const isDead = (address) => {
    const [file, anchor] = address.split('#');
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
  };
  const addresses = tokensOf(page, 'link', 'image').map(({ href }) => href);
  expect(addresses.filter((address) => !/^https?:/.test(address) && isDead(address))).toEqual([]);
});

test('the README lists each page', () => {
  expect(tokensOf('README.md', 'link').map(({ href }) => href)).toEqual(expect.arrayContaining(PAGES));
});

const OUR_FOLDERS = ['src', 'test', 'scripts', 'bench', 'docs', 'assets', 'decks', 'designs', 'themes', 'examples'];
const OUR_PATHS = OUR_FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((path) => `/${folder}/${path.replaceAll('\\', '/')}`),
);
/** Pages about the project itself, where a bare name is one of its files and not a user's. */
const INSIDE = ['docs/architecture.md', 'docs/performance.md', 'CONTRIBUTING.md'];

test.each(['README.md', 'CONTRIBUTING.md', ...PAGES])('the paths that %s names are there', (page) => {
  const words = tokensOf(page, 'codespan', 'code').flatMap(({ text }) => text.split(/\s+/));
  const isOurs = (word) =>
    new RegExp(`^(?:${OUR_FOLDERS.join('|')})/[\\w./-]*$`).test(word) ||
    (INSIDE.includes(page) && /^(?!dist\/|path\/)[\w-][\w./-]*(?:\.tsx?|\/)$/.test(word));
  const isThere = (word) => OUR_PATHS.some((path) => `${path}/`.includes(`/${word.replace(/\/$/, '')}/`));
  expect(words.filter((word) => isOurs(word) && !isThere(word))).toEqual([]);
});
