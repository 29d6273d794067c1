import { join } from 'node:path';
import { expect, test } from 'vitest';
import { annotationOf } from '../../../src/cli/annotations.ts';
import { findDecks } from '../../../src/load/files/find-decks.ts';
import { folderWith, runWith } from '../../support/program.js';

const SLIP = '> [!warnign]\n> Hot';
const FILES = {
  '.git/info/exclude': 'mine.md\n',
  '.gitignore': '\ufeffbuild/\r\n*.draft.md\r\n',
  'a.md': SLIP,
  'mine.md': SLIP,
  'b.draft.md': SLIP,
  'build/c.md': SLIP,
  'node_modules/d/d.md': SLIP,
  '.hidden/e.md': SLIP,
  'talks [1]/.gitignore': '!keep.draft.md\n/f.md\n',
  'talks [1]/keep.draft.md': SLIP,
  'talks [1]/f.md': SLIP,
  'talks [1]/deep/f.md': SLIP,
  'talks [1]/g.qmd': SLIP,
  'talks [1]/h.txt': SLIP,
};

test.each([
  ['.', ['a.md', 'talks [1]/deep/f.md', 'talks [1]/g.qmd', 'talks [1]/keep.draft.md']],
  ['talks [1]', ['talks [1]/deep/f.md', 'talks [1]/g.qmd', 'talks [1]/keep.draft.md']],
  ['*.md', ['a.md']],
  ['**/*.{qmd,markdown}', ['talks [1]/g.qmd']],
  ['build', ['build/c.md']],
  ['*.org', []],
])('%s stands for %j', (given, found) => {
  const folder = folderWith(FILES);
  expect(findDecks(`${folder}/${given}`)).toEqual(found.map((name) => join(folder, name)));
});

test('check takes a folder, each file once, and an ignored file that is named', async () => {
  const files = { ...FILES, 'README.md': 'Line\n\n'.repeat(80) };
  const { stdout } = await runWith(files, ['check', '.', 'a.md', 'mine.md', '*.org', '--format', 'json']);
  expect(
    JSON.parse(stdout)
      .filter(({ severity }) => severity !== 'note')
      .map(({ file, code }) => `${file} ${code}`),
  ).toEqual([
    ...['a.md', 'talks [1]/deep/f.md', 'talks [1]/g.qmd', 'talks [1]/keep.draft.md', 'mine.md'].map(
      (name) => `${name} unknown-admonition`,
    ),
    '*.org unreadable',
  ]);
});

test('--stdin-path names the deck, which need not be saved, and finds its includes', async () => {
  const flags = ['check', '-', '--stdin-path', 'talks/new.md', '--format', 'github'];
  const { stdout } = await runWith({ 'talks/part.md': SLIP }, flags, {
    input: `${SLIP}\n\n<!-- include: part.md -->`,
    env: { GITHUB_WORKSPACE: '' },
  });
  expect(
    stdout.match(/^::warning file=[^,]*,line=1,col=5,endColumn=11,/gm)?.map((line) => /file=([^,]*)/.exec(line)[1]),
  ).toEqual(['talks/new.md', 'talks/part.md']);
  expect(await runWith({ 'a.md': 'A' }, ['print', 'a.md', '--stdin-path', 'b.md'])).toMatchObject({ status: 2 });
});

test("an annotation's text cannot end it or add to it", () =>
  expect(
    annotationOf({
      severity: 'note',
      code: 'a',
      message: '50%: b,\r\n::error::',
      file: 'c,d:e%\n.md',
      line: 2,
      column: 3,
      length: 0,
    }),
  ).toBe('::notice file=c%2Cd%3Ae%25%0A.md,line=2,col=3,endColumn=3,title=footlight (a)::50%25: b,%0D%0A::error::\n'));
