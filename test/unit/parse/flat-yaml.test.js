import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readFlatYaml } from '../../../src/parse/front-matter/flat-yaml.js';
import { settings } from '../../support/generators.js';

const PARTS = ['Talk', 'a', 'true', 'False', 'null', 'é', '日本', '12', '2026-05-02', '\u00a0', ' ', ' ', '\t', '\n'];
const part = fc.oneof(
  fc.constantFrom(...PARTS),
  fc.constantFrom(...PARTS),
  fc.constantFrom(...':#"\'\\-[]{},&*!|>%@`~.'),
);
const line = fc
  .tuple(fc.constantFrom('title', 'sub_title', 'a-b', 'null', 'constructor'), fc.array(part, { maxLength: 4 }))
  .map(([key, parts]) => `${key}: ${parts.join('')}\n`);

test('usual front matter needs no YAML parser', () => {
  expect(readFlatYaml('title: "Plums: a life"\nauthor: Zoë, C# team\n\ndate: 2026-05-02\ncover: false\n')).toEqual({
    title: 'Plums: a life',
    author: 'Zoë, C# team',
    date: '2026-05-02',
    cover: false,
  });
});

test('whatever is read without the parser is read as the parser would', () => {
  let read = 0;
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
      const flat = readFlatYaml(lines.join(''));
      if (!flat) return;
      read++;
      expect(flat).toEqual(parse(lines.join(''), { uniqueKeys: false }));
    }),
    settings(10_000),
  );
  expect(read).toBeGreaterThan(200);
});
