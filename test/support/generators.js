import fc from 'fast-check';

/** Seeded and quick. For a long hunt: FUZZ_RUNS=20000 FUZZ_SEED=7 npx vitest run properties */
export function settings(runs) {
  return { numRuns: Number(process.env.FUZZ_RUNS ?? runs), seed: Number(process.env.FUZZ_SEED ?? 2026) };
}

const indent = (text, first, rest) =>
  text
    .split('\n')
    .map((line, index) => (index === 0 ? first + line : line ? rest + line : rest.trimEnd()))
    .join('\n');
const quote = (text) => indent(text, '> ', '> ');

/** `W` stands for a word; `withWords` makes each one different. */
const phrase = fc
  .array(
    fc.constantFrom(
      'W',
      'W',
      'W',
      '**W**',
      '*W*',
      '`W`',
      '[W](https://e.org)',
      '==W==',
      '<b>W</b>',
      '日本語 W',
      '🎭 W',
      'e\u0301 W',
      'W &amp; W',
    ),
    { minLength: 1, maxLength: 6 },
  )
  .map((parts) => parts.join(' '));
const name = fc.constantFrom('note', 'tip', 'warning', 'caution', 'danger', 'faq', 'bug', 'spoiler', 'key-idea');
const title = fc.option(fc.constantFrom('W', 'W *W*', '1. W', 'W "W"', 'W: `W`', 'W {W}', 'W W W W W W W W'), {
  nil: undefined,
  freq: 2,
});
const fold = fc.constantFrom('', '', '-', '+');

const FORMS = [
  (kind, heading, sign, body) => quote(`[!${kind}]${sign}${heading ? ` ${heading}` : ''}\n${body}`),
  (kind, heading, _, body) => `::: ${kind}${heading ? ` ${heading}` : ''}\n${body}\n:::`,
  (kind, heading, _, body) => `:::${kind}${heading ? `[${heading}]` : ''}\n\n${body}\n\n:::`,
  (kind, heading, _, body) => `::: {.${kind}}\n${heading ? `::: title\n${heading}\n:::\n` : ''}${body}\n:::`,
  (kind, heading, sign, body) =>
    `${{ '': '!!!', '-': '???', '+': '???+' }[sign]} ${kind}${heading ? ` "${heading}"` : ''}\n${indent(body, '    ', '    ')}`,
  (kind, heading, _, body) => `:::{${kind}}${heading ? ` ${heading}` : ''}\n${body}\n:::`,
  (_, heading, sign, body) =>
    `<details${sign ? ' open' : ''}>\n<summary>${heading ?? 'W'}</summary>\n\n${body}\n\n</details>`,
  (_, __, ___, body) => quote(`**Note:** W\n\n${body}`),
];

const { blocks } = fc.letrec((tie) => ({
  blocks: fc.array(tie('block'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('\n\n')),
  block: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    phrase,
    phrase.map((text) => `### ${text}`),
    fc.constantFrom(
      '```js\nW(W,\tW); // W 日本\n\nW\n```',
      '~~~\n:::\n> [!W]\n~~~',
      '| W | W |\n|:-:|--:|\n| W 🎭 | W W W |',
    ),
    fc.tuple(fc.constantFrom(...FORMS), name, title, fold, tie('blocks')).map(([form, ...parts]) => form(...parts)),
    fc.tuple(fc.constantFrom(...FORMS), name, title, fold, tie('blocks')).map(([form, ...parts]) => form(...parts)),
    fc
      .tuple(fc.constantFrom('- ', '1. '), phrase, tie('blocks'))
      .map(([marker, text, body]) => indent(`${text}\n\n${body}`, marker, ' '.repeat(marker.length))),
    fc.tuple(tie('blocks')).map(([body]) => quote(`W\n\n${body}`)),
    fc
      .tuple(tie('blocks'), tie('blocks'))
      .map(([left, right]) => `:::: columns\n::: column\n${left}\n:::\n::: column\n${right}\n:::\n::::`),
  ),
}));

export function withWords(text) {
  const words = [];
  return { source: text.replace(/\bW\b/g, () => words[words.push(`w${words.length}z`) - 1]), words };
}

/** A well-formed deck, with the words that it holds. */
export const decks = fc
  .array(blocks, { minLength: 1, maxLength: 3 })
  .map((slides) => withWords(slides.join('\n\n---\n\n')));

const SCRAPS = [
  ...[
    '\n',
    '\n',
    '\n',
    '\n\n',
    ' ',
    '  ',
    '    ',
    '\t',
    '\r\n',
    'a',
    'word',
    '1',
    '日',
    '🎭',
    '👩‍👩‍👧',
    '\u200d',
    '\u0301',
    '\ufe0f',
    '🇩🇪',
    'क्षि',
    '\ud800',
  ],
  ...[
    ':::',
    '::: note',
    ':::{',
    '}',
    '{',
    '.tip',
    ' title="',
    '"',
    "'",
    '=',
    ':class: ',
    '::: notes',
    '::: columns',
    '::: {.column width="0"}',
    '::right::',
    ': ',
  ],
  ...[
    '> ',
    '>',
    '[!',
    '[!tip]-',
    ']',
    '[',
    '(',
    ')',
    '**Note:**',
    '!!! ',
    '??? tip',
    '=== "',
    '- ',
    '1. ',
    '- [x] ',
    '# ',
    '---',
    '...',
    '+++',
    '===',
    '|',
    '|-|-|',
    '% ',
  ],
  ...[
    '```',
    '```js {1|2-9|all} +exec +line_numbers',
    ' file=',
    '~~~',
    '`',
    '*',
    '**',
    '_',
    '==',
    '$',
    '$$',
    '\\',
    '\\frac',
    '\\begin{cases}',
    '\\end{cases}',
    '^',
    '&',
    '[^a]',
    '[^a]: ',
    '[[',
    ']]',
    '![',
    ':smile:',
  ],
  ...[
    '<',
    '</',
    '<!--',
    '-->',
    '<!-- pause -->',
    '<!-- end_slide -->',
    '<!-- column_layout: [1, 9] -->',
    '<!-- column: 1 -->',
    '<!-- alignment: right -->',
    '<!-- notes: ',
    '<!-- new_lines: 2 -->',
  ],
  ...[
    '<div>',
    '</div>',
    '<details>',
    '</details>',
    '<summary>',
    '<table><tr><td colspan=3>',
    '</table>',
    '<ul><li>',
    '<b>',
    '<br>',
    '<span style="color:red">',
    '<style>',
    '<pre>',
    '</pre>',
    '<h1>',
    '<dd>',
    '<center>',
    '<kbd>',
    '<sup>',
  ],
  ...[
    '\x1b[2J',
    '\x1b]0;',
    '\x07',
    '\x9b',
    '\0',
    '&#27;',
    '&#x9b;',
    '&#10;',
    '&#9;',
    '&#13;',
    '\u202e',
    'https://e.org/',
    'title: ',
    'marp: true',
    'constructor',
    '__proto__',
  ],
];

/** Scraps of every syntax that we read, in any order. */
export const soup = fc
  .array(fc.constantFrom(...SCRAPS), { maxLength: 50, size: 'max' })
  .map((scraps) => scraps.join(''));
