import fc from 'fast-check';
import { Lexer } from 'marked';
import { expect, test } from 'vitest';
import { findMarks } from '../../../src/parse/markdown/code/find-code.js';
import { DeckLexer } from '../../../src/parse/markdown/lexer.js';
import { piecesInside } from '../../../src/parse/markdown/pieces.js';
import { settings } from '../../support/generators.js';

const WORD = /w\d+z/g;
const wordsOf = (text) => text.match(WORD) ?? [];
const outsideCode = (text) => [...findMarks(text, WORD)].map(({ sign }) => sign);

function numbered(lines) {
  let count = 0;
  return `${lines.join('\n').replaceAll('W', () => `w${count++}z`)}\n`;
}

function documents(prefixes, lines) {
  const line = fc.tuple(fc.constantFrom(...prefixes), fc.constantFrom(...lines)).map((parts) => parts.join(''));
  return fc.array(fc.oneof(line, line, line, fc.constant('')), { maxLength: 10 }).map(numbered);
}

const PREFIXES = ['', '', '', '', ' ', '  ', '  ', '   ', '    ', '      ', '\t', '- ', '1. ', '2. ', '> ', '  - '];
const FENCES = ['```', '```', '```js', '````', '~~~', '~~~ a`b'];
const PROSE = ['W', 'W', '# W', '***', 'W `W` W', 'W ``W ` W`` W', 'W \\`W', 'W `W'];

function codeByMarked(tokens) {
  return tokens.flatMap((token) =>
    /^code(span)?$/.test(token.type) ? wordsOf(token.raw) : codeByMarked(token.items ?? token.tokens ?? []),
  );
}

test('code is what marked takes for code', { tags: 'broad' }, () => {
  fc.assert(
    fc.property(documents(PREFIXES, [...FENCES, ...PROSE]), (text) => {
      const code = codeByMarked(Lexer.lex(text));
      expect(outsideCode(text)).toEqual(wordsOf(text).filter((word) => !code.includes(word)));
    }),
    settings(5000),
  );
});

const OPENERS = [
  '::: note',
  ':::',
  '<div>',
  '</div>',
  '!!! tip',
  '=== "a"',
  '[^a]: W',
  ': W',
  '{% hint %}',
  '{% endhint %}',
];
const BLOCKS = ['```\ncode\n```', '~~~\n    code\n~~~', '# W', 'W', 'W'];

const codeByLexer = (pieces) =>
  pieces.flatMap((piece) => (piece.type === 'code' ? wordsOf(piece.raw) : codeByLexer(piecesInside(piece))));

// Here the lexer has rules of its own. To err towards prose hides a sample's comment; the other way shows a note.
test('in our own containers, nothing that the lexer shows as prose is taken for code', { tags: 'broad' }, () => {
  const block = fc
    .tuple(fc.constantFrom('', '', '', '  ', '    ', '- ', '> - '), fc.constantFrom(...BLOCKS, ...OPENERS))
    .map(([prefix, text]) => prefix + text.replaceAll('\n', `\n${prefix.replace('-', ' ')}`));
  fc.assert(
    fc.property(fc.array(fc.oneof(block, block, fc.constant('')), { maxLength: 8 }).map(numbered), (text) => {
      const known = [...outsideCode(text), ...codeByLexer(new DeckLexer(true).pieces(text))];
      expect(wordsOf(text).filter((word) => !known.includes(word))).toEqual([]);
    }),
    settings(3000),
  );
});
