import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { KeptDrawings } from '../../../src/media/helper/kept-drawings.js';
import { folderWith, numbered } from '../../support/program.js';

function keeping(job, folder = folderWith()) {
  const before = readdirSync(folder);
  const kept = new KeptDrawings(folder, 'build');
  kept.write(job, { job });
  return {
    kept,
    folder,
    path: join(
      folder,
      readdirSync(folder).find((name) => !before.includes(name)),
    ),
  };
}

test('a drawing is found again by its job and its maker', () => {
  const { kept, folder } = keeping('a');
  expect([kept.read('a'), kept.read('b'), new KeptDrawings(folder, 'other').read('a')]).toEqual([
    { job: 'a' },
    undefined,
    undefined,
  ]);
});

test.each([
  ['is empty', (path) => writeFileSync(path, '')],
  ['is cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, -1))],
  [
    'has a changed byte',
    (path) =>
      writeFileSync(
        path,
        readFileSync(path).map((byte, at, all) => (at === all.length - 3 ? byte + 1 : byte)),
      ),
  ],
  ["is another drawing's", (path, folder) => copyFileSync(keeping('b', folder).path, path)],
  ['is a folder', (path) => rmSync(path) ?? mkdirSync(path)],
])('a file that %s is passed over', (_, damage) => {
  const { kept, folder, path } = keeping('a');
  damage(path, folder);
  expect(kept.read('a')).toBeUndefined();
});

test('a folder that cannot be made keeps nothing', () => {
  const kept = new KeptDrawings(join(folderWith({ file: '' }), 'file', 'drawings'), 'build');
  kept.write('a', {});
  expect(kept.read('a')).toBeUndefined();
});

test('the drawings that have gone unused for longest make room, and other files stay', () => {
  const folder = folderWith({ 'notes.txt': '' });
  for (const number of numbered(4, Number)) utimesSync(keeping(`old ${number}`, folder).path, number, number);
  const kept = new KeptDrawings(folder, 'build', { files: 3, bytes: 100_000 });
  kept.read('old 1');
  kept.write('new', {});
  expect(numbered(4, (number) => kept.read(`old ${number}`) !== undefined)).toEqual([true, false, false, true]);
  expect(readdirSync(folder)).toContain('notes.txt');
});
