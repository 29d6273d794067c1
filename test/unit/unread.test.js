import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DeckLexer } from '../../src/parse/markdown/lexer.js';
import { parseDeck, readDeck } from '../../src/parse/read-deck.js';
import { settings, soup } from '../support/generators.js';

// A blank after the dashes changes nothing, but that the slides beside them are lexed as the deck opens.
const [BREAK, EAGER_BREAK] = ['\n\n---\n\n', '\n\n--- \n\n'];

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
const withoutBlanks = (reading) => JSON.stringify(reading).replace(/--- (?=\\n|")/g, '---');

test('plain slides between breaks are left unread, and no others', () => {
  const slides = ['# First', '# Plain\n\n> [!NOTE]\n> - a\n\n```py\nx[0]: <\n```', '# Defines\n\n[a]: /b', '# Last'];
  expect(unreadIn(slides.join(BREAK)).map(({ raw }) => raw.trim())).toEqual([slides[1]]);
  expect(unreadIn(slides.join(EAGER_BREAK))).toEqual([]);
});

test('a deck is the same whether or not its slides wait to be lexed', () => {
  let waited = 0;
  fc.assert(
    fc.property(fc.array(slide, { minLength: 2, maxLength: 6 }), (slides) => {
      const [lazy, eager] = [BREAK, EAGER_BREAK].map((between) => ['# Start', ...slides].join(between));
      waited += unreadIn(lazy).length;
      const shown = (source) => {
        const { deck, diagnostics } = parseDeck(source);
        return withoutBlanks([deck, diagnostics.map(({ line, message }) => [line, message])]);
      };
      expect(shown(lazy)).toBe(shown(eager));
    }),
    settings(1500),
  );
  expect(waited).toBeGreaterThan(500);
});

test("a slide's fingerprint does not depend on whether it waited", () => {
  const slides = ['# A', '## B\n\ntext\n\n- one\n- two\n\n> [!TIP]\n> so', 'C\n\n```js\nx\n```', '# D'];
  expect(readDeck(slides.join(BREAK)).slideSources).toEqual(readDeck(slides.join(EAGER_BREAK)).slideSources);
});
