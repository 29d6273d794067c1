import { describe, expect, test } from 'vitest';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { reading, sketch } from '../../support/tree.js';

const warnings = (source) =>
  parseDeck(source)
    .diagnostics.filter(({ severity }) => severity !== 'note')
    .map(({ line, message }) => `${line}: ${message}`);

describe('notes', () => {
  test.each([
    '<!-- note: B -->',
    '<!-- NOTES : B -->',
    '<!-- Speaker Notes: B -->',
    '<!--- presenter-note: B --->',
    '<!-- notes\nB\n-->',
    '::: speaker-notes\nB\n:::',
    '::: Speaker notes\nB\n:::',
    '::: {.smaller .speaker_notes}\nB\n:::',
    '::: notes B\n:::',
    '<div class="notes">\n\nB\n\n</div>',
    '<aside class="speaker-notes">B</aside>',
    '> [!speaker-notes]\n> B',
  ])('%j', (note) => {
    expect(sketch(`A\n\n${note}`)).toEqual(['A (notes: B)']);
    expect(warnings(`A\n\n${note}`)).toEqual([]);
  });

  test.each([
    ['an item', '- A <!-- note: B\n\nC -->\n- D', '<list: * A * D> (notes: B C)'],
    ['a quote', '> A <!-- note: B\n>\n> C -->', '<blockquote: A> (notes: B C)'],
    ['a heading', '# A <!-- note: B\nC -->', '#A (notes: B C)'],
    ['a cell', 'A|D\n-|-\nE <!-- note: B | C -->|F', '<table: A|D / E|F> (notes: B | C)'],
    ['prices', 'A $5<!-- note: B$ C -->', 'A $5 (notes: B$ C)'],
    ['code', 'A\n\n<!-- note:\n```\nB --> C\n```\n-->', 'A (notes: <code: B --> C>)'],
  ])('reach across %s', (_, source, wanted) => expect(sketch(source)).toEqual([wanted]));

  test.each([
    ['<!-- notes: B --> C -->\n\n---\n\nD', ['A (notes: B --> C)', 'D'], '--> inside'],
    ['<!-- notes:\nB -->\n\nC\n-->\n\n---\n\nD', ['A (notes: B --> C)', 'D'], '--> inside'],
    ['<!-- notes: B <!-- x --> C -->\n\nD', ['A D (notes: B C)'], '--> inside'],
    ['<!-- old\n<!-- pause -->\n\n---\n\nolder\n-->\n\nD', ['A D'], '--> inside'],
    ['<!-- notes: B\n\nC\n\n---\n\nD <!-- x -->', ['A (notes: B C)', 'D'], 'never closed'],
    ['<!-- notes: B\n\n---\n\nD --> E', ['A (notes: B)', 'D --> E'], 'never closed'],
    ['<!-- notes: B\n\n---\n\nC\n<!-- end_slide -->\nD', ['A (notes: B <thematicBreak> C)', 'D'], 'never closed'],
    ['<!-- notes: B\n\n# D\n\nE', ['A (notes: B)', '#D E'], 'never closed'],
    ['<aside class="notes">B\n\n---\n\nD', ['A (notes: B)', 'D'], 'never closed'],
    ['<div hidden>B\n\n---\n\nD', ['A', 'D'], 'never closed'],
    ['%%\nB\n\n---\n\nD', ['A', 'D'], 'never closed'],
  ])('with an end in doubt, %j is hidden and reported', (text, slides, words) => {
    expect(sketch(`A\n\n${text}`, { split: text.includes('# D') ? 'h1' : undefined })).toEqual(slides);
    expect(warnings(`A\n\n${text}`)).toEqual([expect.stringMatching(new RegExp(`^3: .*${words}`))]);
  });

  test('an arrow after a closed note is shown', () =>
    expect(sketch('<!-- note: B -->\nA --> C\n\nNext -->\n\n```\nD -->\n```')).toEqual([
      'A --> C Next --> <code: D -->> (notes: B)',
    ]));
});

test.each([
  '<div hidden>\n\nX\n\n---\n\n<div>X</div>\n\nX\n\n</div>',
  '<span style="DISPLAY: none !important">X\n\nX</span>',
  '<p style="visibility:hidden">X</p>',
  '<img hidden src="X.png">',
  '<div class="d-none">X</div>',
  '<Chart v-if="false">X</Chart>',
  '[X]{.hidden}',
  '![X](a.png){.hidden}',
  '::: hidden\nX\n:::',
  '::: {.callout-note style="display:none"}\nX\n:::',
  '::: {.content-visible when-format="pdf"}\nX\n:::',
  '```{.js .hidden}\nX\n```',
  '%%X%%',
  '%% X\n\n---\n\nX %%',
  '[//]: # (X)',
  '{/* X */}',
  '---\n\n# X {visibility="hidden"}\n\n## X\n\n---',
  '---\n\n<!-- .slide: data-visibility="hidden" -->\n# X\n\n---',
  '---\n\n<!-- Skip-Slide -->\nX\n\n---',
  '---\nhide: yes\nsrc: x.md\n---\n\n---',
])('%j is hidden', (hidden) => {
  const { deck, diagnostics } = parseDeck(`A\n\n${hidden}\n\nB`, reading({ 'x.md': 'X\n\n---\n\nX' }));
  expect(JSON.stringify(deck)).toMatch(/^[^X]*"A"[^X]*"B"[^X]*$/);
  expect(diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
});

test.each([
  'It is 100%% or 50%% done',
  'Use %%time and %%timeit',
  'If n %% 2 is m %% 3',
  'Print %d%% or "%%"',
  'A lone %% is text',
  'It has <a hidden gem> inside',
  'Comments start with <!-- in HTML',
])('%j hides nothing', (line) => expect(sketch(line)).toEqual([line]));

test.each([
  '```\n%% A\n<!-- B\n```',
  '`%% A` and `B %%`',
  '> ~~~\n> <i hidden>A</i> B\n> ~~~',
  '    %% A %%\n    <!-- B',
])('nothing is hidden in the code %j', (source) => {
  expect(sketch(source).join()).toMatch(/A.*B/s);
  expect(parseDeck(source).diagnostics).toEqual([]);
});

test('a paragraph that is shown as typed still hides its comments', () =>
  expect(sketch(`${'*a* '.repeat(600)}<!-- X --> %%X%%`).join()).not.toContain('X'));

test('lines after hidden text keep their numbers', () =>
  expect(parseDeck('A %%b\n\nc%% <!-- d\n\ne -->\n\n# F').deck.slides.at(-1).children.at(-1).line).toBe(7));

describe('each mark on each element', () => {
  const HIDING = ['hidden', 'class="hidden"', 'style="display: none"', 'class="wide invisible"', 'v-if="false"'];
  const IN_BRACES = ['.hidden', 'hidden', 'style="display: none"', 'visibility="hidden"'];
  const tags = (names, around = (element) => element) =>
    names.split(' ').map((name) => around(`<${name} MARK>X</${name}>`));
  const ELEMENTS = [
    ...tags('div p section aside blockquote pre h2 details figure center table ul Note Card'),
    ...tags('span b a code kbd sup', (element) => `A ${element}`),
    ...tags('span code', (element) => `<pre>A ${element}</pre>`),
    ...tags('li', (element) => `<ul><li>A</li>${element}</ul>`),
    ...tags('td th', (element) => `<table><tr><td>A</td>${element}</tr></table>`),
    ...tags('dt dd', (element) => `<dl><dt>A</dt>${element}</dl>`),
    ...tags('summary', (element) => `<details>${element}A</details>`),
    ...tags('figcaption', (element) => `<figure>A${element}</figure>`),
    ...tags('div span', (element) => `<div style="display: flex"><div>A</div>${element}</div>`),
    ...tags('span', (element) => `A|A\n-|-\nA|${element}`),
    ...tags('span', (element) => `> [!tip] A ${element}\n> A`),
    '<table><tr><td>A</td></tr><tr MARK><td>X</td></tr></table>',
    '<div class="alert alert-info" MARK>X</div>',
    '<img MARK src="X.png">',
    'X <!-- .element: MARK -->',
    '- A\n- X <!-- .element: MARK -->',
  ];
  const BRACED = [
    ...[
      'A [X]{MARK}',
      'A **X**{MARK}',
      'A `X`{MARK}',
      'A [X](/a){MARK}',
      'A ![X](a.png){MARK}',
      'X {MARK}',
      'X\n{: MARK}',
    ],
    ...[
      '- A\n- X {MARK}\n  - X',
      '## X {MARK}\n\nX\n\n## A',
      '::: {MARK}\nX\n:::',
      '::: tip {.a MARK}\nX\n:::',
      '```{.js MARK}\nX\n```',
    ],
    ...['::: tip\n### A\n\n### X {MARK}\nX\n:::', ':::: columns\n::: column\nA\n:::\n::: {.column MARK}\nX\n:::\n::::'],
  ];
  const partsOf = (element, mark) => {
    const written =
      element.includes('class=') && mark.startsWith('class=')
        ? element.replace(/" MARK/, ` ${mark.slice(7)}`)
        : element;
    const [slide, ...others] = parseDeck(`# A\n\n${written.replace('MARK', mark)}\n\n# B`, { split: 'rules' }).deck
      .slides;
    const has = (part, letter) => JSON.stringify(part).includes(letter);
    return { shown: has(slide.children, 'X'), noted: has(slide.notes, 'X'), rest: has(slide.children, '"B"'), others };
  };

  test.each([...ELEMENTS.map((element) => [element, HIDING]), ...BRACED.map((element) => [element, IN_BRACES])])(
    '%j is hidden',
    (element, marks) => {
      for (const mark of marks)
        expect(partsOf(element, mark), mark).toEqual({ shown: false, noted: false, rest: true, others: [] });
    },
  );

  test.each([
    ...ELEMENTS.map((element) => [element, 'class="notes"']),
    ...BRACED.map((element) => [element, '.speaker-notes']),
  ])('%j is a note', (element, mark) => {
    // Inside `pre` there is no markdown to make a note of.
    const noted = !element.startsWith('<pre>');
    expect(partsOf(element, mark)).toEqual({ shown: false, noted, rest: true, others: [] });
  });
});

test.each([
  ['a comment after it', '## X {visibility="hidden"} <!-- later -->\n\nX'],
  ['a second heading', '## X {visibility="hidden"}\n\n## X\n\nX'],
  ['a style', '<!-- .slide: style="display:none" -->\n# X'],
  ['a comment in an item', '# X\n\n- X <!-- skip_slide -->'],
])('a slide that is hidden with %s leaves nothing', (_, slide) =>
  expect(sketch(`# A\n\n---\n\n${slide}\n\n---\n\n# B`)).toEqual(['#A', '#B']),
);
