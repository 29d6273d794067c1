import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DeckLexer } from '../../../src/parse/markdown/lexer.js';
import { parseDeck, readDeck } from '../../../src/parse/read-deck.js';
import { settings, soup } from '../../support/generators.js';
import { COMMON, DIALECT_SAMPLES } from '../../support/syntax.js';

const BREAK = '\n\n---\n\n';

const LINES = [
  ...['', '', '', '', 'Some **words**', 'w [link] and[^1]', '# One', '## Two `x`', '1. first', '- item', '  - inner'],
  ...[
    '    code',
    '> quote',
    '> [!TIP]',
    '>',
    '| a | b |',
    '|---|---|',
    '![alt](a.png)',
    'a | b',
    '```js\nx[0]: {\n```',
  ],
];
const DOUBTFUL = [
  ...[
    '```',
    '~~~',
    '  ```',
    '```ad-note',
    '::: tip',
    ':::',
    '<div>',
    '</div>',
    '[link]: /to',
    '[^1]: note',
    '$$',
    '===',
  ],
  ...[
    '--',
    '***',
    '- - -',
    '--- ---',
    '<!-- pause -->',
    '<!--',
    '-->',
    '%%',
    '## Gone {.hidden}',
    '!!! note',
    ': term',
  ],
  ...[
    '#+BEGIN_NOTE',
    '#+END_NOTE',
    '/// tip',
    '///',
    '{% hint %}',
    '+---+',
    '\\[',
    'hidden',
    '![[a]]',
    '!> warn',
    '. . .',
    '>>> [!warning]',
    '>>>',
    '- /// tip',
    '<!-- .slide: style="display:none" -->',
    '<!-- background: navy -->',
  ],
];
const line = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom(...LINES) },
  { weight: 2, arbitrary: fc.constantFrom(...DOUBTFUL) },
  { weight: 1, arbitrary: soup.map((text) => text.slice(0, 12)) },
);
const slide = fc
  .tuple(fc.constantFrom('# Title\n', 'Word ', 'Word\n\n', ''), fc.array(line, { maxLength: 8 }))
  .map(([start, lines]) => start + lines.join('\n'));

const unreadIn = (text) => new DeckLexer(true).pieces(text, 1, undefined, true).filter(({ type }) => type === 'unread');

test('plain slides between breaks are left unread, and no others', () => {
  const slides = ['# First', '# Plain\n\n> [!NOTE]\n> - a\n\n```py\nx[0]: <\n```', '# Defines\n\n[a]: /b', '# Last'];
  expect(unreadIn(slides.join(BREAK)).map(({ raw }) => raw.trim())).toEqual([slides[1]]);
});

function expectSameWhenNothingWaits(source) {
  expect(parseDeck(source)).toEqual(parseDeck(source, { defersNothing: true }));
}

test('a deck is the same whether or not its slides wait', { tags: 'broad' }, () => {
  let waited = 0;
  fc.assert(
    fc.property(fc.array(slide, { minLength: 2, maxLength: 6 }), (slides) => {
      const source = ['# Start', ...slides].join(BREAK);
      waited += unreadIn(source).length;
      expectSameWhenNothingWaits(source);
    }),
    settings(600),
  );
  expect(waited).toBeGreaterThan(100);
});

test.each(Object.entries(DIALECT_SAMPLES))(
  'so is one written for %s',
  { tags: 'broad' },
  (from, { settings: keys, body }) => {
    const blocks = fc.array(fc.constantFrom(...COMMON, ...body, ...body, ...DOUBTFUL), { maxLength: 4 });
    fc.assert(
      fc.property(fc.constantFrom(...keys), fc.array(blocks, { minLength: 2, maxLength: 4 }), (key, slides) =>
        expectSameWhenNothingWaits(
          `---\nfrom: ${from}\n${key}\n---\n\n${slides.map((all) => all.join('\n\n')).join(BREAK)}`,
        ),
      ),
      settings(60),
    );
  },
);

test('a read that defers nothing has built each slide, and the usual one has not', () => {
  const source = ['# A', '# B\n\n::: nite\n:::', '# C\n\n- /// tip\n  c', '# D'].join(BREAK);
  const found = (options) =>
    readDeck(source, options)
      .findingsSoFar()
      .map(({ line }) => line);
  expect([found({}), found({ defersNothing: true }).toSorted()]).toEqual([[], [14, 7]]);
});

test("a slide's fingerprint does not depend on whether it waited", () => {
  const source = ['# A', '## B\n\ntext\n\n- one\n- two\n\n> [!TIP]\n> so', 'C\n\n```js\nx\n```', '# D'].join(BREAK);
  expect(readDeck(source).slideSources).toEqual(readDeck(source, { defersNothing: true }).slideSources);
});
