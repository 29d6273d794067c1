import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkDeck, parseDeck } from '../../../dist/index.js';
import { folderWith, run, runWith, slides } from '../../support/program.js';

const DECK = slides('> [!warnign]\n> a', 'Line\n\n'.repeat(12), '<!-- include: part.md -->');

test('checkDeck gives what check does', async () => {
  const path = join(folderWith({ 'a.md': DECK, 'part.md': '![](gone.png)' }), 'a.md');
  const { stdout } = await run(['check', path, '--size', '60x12', '--format', 'json']);
  const found = await checkDeck(DECK, { path, width: 60, height: 12 });
  expect(found).toEqual(JSON.parse(stdout));
  expect(found.map(({ code }) => code)).toEqual(['unknown-admonition', 'overflow', 'missing-image', 'screen']);
});

test('without a path it reads no file, and a wrong option is named', async () => {
  expect(await checkDeck('<!-- include: package.json -->')).toContainEqual(
    expect.objectContaining({ code: 'missing-include' }),
  );
  await expect(checkDeck('a', { width: 'wide' })).rejects.toThrow(/^width must be/);
});

test('a deck and its slides are unist nodes, and its JSON has each slide once', () => {
  const { deck } = parseDeck(slides('A', 'B'));
  const types = (node) => [node.type, ...(node.children ?? []).flatMap(types)];
  expect(types(deck).join(' ')).toBe('deck slide paragraph text slide paragraph text');
  expect(Object.keys(JSON.parse(JSON.stringify(deck)))).toEqual(['version', 'meta', 'type', 'slides']);
});

const filtered = (files, name) =>
  runWith({ 'a.md': 'Old\n\n<!-- time: 2m -->', ...files }, ['export', 'a.md', '--format', 'json', '--filter', name]);

test('a TypeScript filter runs, with the modules that it imports', async () => {
  const files = {
    'f.ts': `import type { Filter } from 'footlight';\nimport { Word } from './word.mts';
      const filter: Filter = (deck) => { (deck.children[0] as any).children[0].children[0].value = Word.New; return deck; };
      export default filter;`,
    'word.mts': `export enum Word { New = 'New' }`,
  };
  expect(await filtered(files, 'f.ts')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('"value": "New"'),
    stderr: '',
  });
});

test.each([
  ['f.ts', 'type A = 1;\nconst a = : 1;', /f\.ts.*\(2:\d+\)/],
  ['f.ts', 'type A = 1;\nexport default (): A => {\n  throw new Error("no");\n};', /no \(f\.ts:3\)/],
  ['f.tsx', 'export default 1', /does not compile/],
])('a fault in %s is told with its place', { tags: 'broad' }, async (name, text, message) =>
  expect(await filtered({ [name]: text }, name)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) }),
);

test('a filter that builds slides of the keys that it knows loses none of the later ones', async () => {
  const filter =
    'export default ({ meta, slides }) => ({ version: 1, meta, slides: slides.map(({ line, children }) => ({ line, children })) })';
  const { stdout } = await filtered({ 'f.mjs': filter }, 'f.mjs');
  expect(JSON.parse(stdout)).toMatchObject({ type: 'deck', slides: [{ type: 'slide', time: 120 }] });
});
