import { Lexer } from 'marked';
import { expect, test } from 'vitest';
import { markedPattern } from '../../../src/parse/markdown/late-pattern.js';

const late = Object.entries(Lexer.rules.inline.gfm).filter(
  ([, { source, flags }]) => source && !(markedPattern(source, flags) instanceof RegExp),
);

test('only the patterns that end emphasis are built late', () =>
  expect(late.map(([name]) => name).toSorted()).toEqual(['delRDelim', 'emStrongRDelimAst', 'emStrongRDelimUnd']));

test.each(late)('%s finds what it would have found, search after search', (_, { source, flags }) => {
  const searches = (pattern) => {
    pattern.lastIndex = 2;
    return Array.from({ length: 20 }, () => [pattern.exec('a** b_ “c”*, d~~ __e~'), pattern.lastIndex]);
  };
  expect(searches(markedPattern(source, flags))).toEqual(searches(new RegExp(source, flags)));
});
