import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const LAYERS = [
  'index',
  'entries',
  'cli',
  'serve',
  'editor',
  'present',
  'link',
  'export',
  'check',
  'convert',
  'run',
  'load',
  'media',
  'render',
  'compose',
  'parse',
  'terminal',
  'design',
  'theme',
  'deck',
  'runtime',
];
const stem = (path) => path.replace(/\.(js|tsx?)$/, '');
const layerOf = (path) => LAYERS.indexOf(path.split(/[\\/]/)[0]);

const modules = new Map(
  readdirSync('src', { recursive: true })
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => {
      const names = [
        ...readFileSync(join('src', path), 'utf8').matchAll(/(?:from |import\(|require\(|nodeModule\()'([^']+)'/g),
      ].map((match) => match[1]);
      return [
        stem(path),
        {
          own: names.filter((name) => name.startsWith('.')).map((name) => stem(join(dirname(path), name))),
          outside: names,
        },
      ];
    }),
);
const importers = (pattern) =>
  [...modules].filter(([, { outside }]) => outside.some((name) => pattern.test(name))).map(([path]) => path);

test('imports point down the layers', () => {
  expect(
    [...modules].flatMap(([path, { own }]) =>
      own.filter((other) => layerOf(other) < layerOf(path)).map((other) => `${path} -> ${other}`),
    ),
  ).toEqual([]);
});

test('there are no import cycles', () => {
  const left = new Set(modules.keys());
  for (let size = 0; size !== left.size; ) {
    size = left.size;
    for (const path of left) if (!modules.get(path).own.some((other) => left.has(other))) left.delete(path);
  }
  expect([...left]).toEqual([]);
});

test('only the parser knows marked, and only the renderer knows Ink, apart from the entry points for their users', () => {
  expect(new Set(importers(/^marked$/).map((path) => LAYERS[layerOf(path)]))).toEqual(new Set(['parse', 'entries']));
  expect(new Set(importers(/^ink$/).map((path) => LAYERS[layerOf(path)]))).toEqual(new Set(['render', 'entries']));
});

test('the core touches no files, processes or sockets', () => {
  expect(
    importers(/^node:(fs|child_process|net|tty)/).filter((path) =>
      /^(deck|theme|parse|compose|render|convert)|present.(state|views)/.test(path),
    ),
  ).toEqual([]);
});

test('outside its dialects and callouts, the parser names no tool and imports no dialect', () => {
  const tools =
    /presenterm|patat|lookatme|lantern|marp|slidev|quarto|beamer|reveal(-md|\.js)|hedgedoc|\bremark\b|deckset|obsidian|pandoc/i;
  const core = [...modules].filter(([path]) => /^parse.(?!dialects|admonitions)/.test(path));
  expect(core.map(([path]) => path).filter((path) => tools.test(readFileSync(`src/${path}.ts`, 'utf8')))).toEqual([]);
  expect(core.filter(([, { own }]) => own.some((other) => other.includes('dialects'))).map(([path]) => path)).toEqual([
    join('parse', 'open-deck'),
  ]);
});
