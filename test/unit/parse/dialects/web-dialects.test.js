import { describe, expect, test } from 'vitest';
import { parseDeck, readDeck } from '../../../../src/parse/read-deck.js';
import { firstBlock, firstSlide, reading, showInlines, sketch } from '../../../support/tree.js';

const fence = (info, body) => `\`\`\`${info}\n${body}\n\`\`\``;
const messages = (source, options) => parseDeck(source, options).diagnostics.map(({ message }) => message);
const reads = (from, rows) =>
  test.each(rows)('%s', (_, source, wanted) => expect(sketch(source, { from })).toEqual(wanted));

describe('evidence', () => {
  test.each([
    ['reveal', '---\nrevealOptions: {}\n---\nA'],
    ['reveal', '---\ntype: slide\n---\nA'],
    ['reveal', 'A <!-- .element: class="fragment" -->'],
    ['reveal', `${fence('js [1|2]', 'a\nb')}\n\nNote: x`],
    ['remark', 'class: center, middle\n\n# A'],
    ['remark', '# A\n\n---\nlayout: true\n---\n# B'],
    ['remark', '.pull-left[\nA\n]'],
    ['remark', 'A .red[b]\n\n???\nC'],
    ['deckset', 'footer: me\nslidenumbers: true\n\n# A'],
    ['deckset', 'theme: Fira, 3\n\n# A'],
    ['deckset', '# [fit] A'],
    ['deckset', '![inline](a.png)\n\n^ B'],
    ['obsidian', '![[a.png]]'],
    ['obsidian', '<split even>\n\nA\n\n</split>'],
  ])('%s: %j', (name, source) =>
    expect(readDeck(source).explanation.message).toMatch(new RegExp(`^read as an? ${name} `)),
  );

  test.each([
    ['reveal', '# A\n\nNote: b\n\n---\n\nC', ['#A Note: b', 'C']],
    ['remark', '# A\n\n???\n\nB', ['#A ??? B']],
    ['deckset', '# A\n\n^ b', ['#A ^ b']],
  ])('a deck that only looks like %s loses nothing', (name, source, wanted) => {
    expect(sketch(source)).toEqual(wanted);
    expect(readDeck(source).explanation.message).toContain(`--from ${name}`);
  });

  test.each([
    'name: Kim\nclass: 4b\n\n# A',
    'footer: the bottom\n\n# A',
    '# A\n\n`# [fit]`, `.center[x]` and `![[x]]`',
    `# A\n\n${fence('md', '# [fit] A\n.pull-left[\n???\n<!-- .slide: x="y" -->')}`,
  ])('%j is plain', (source) => expect(readDeck(source).explanation).toBeUndefined());

  test('an Obsidian note that is no plug-in deck keeps its lines', () =>
    expect(sketch('# A\n\n![[a.png|B]]\n\nNote: c ^id-1\n\n--\n\nD')).toEqual(['#A B Note: c -- D']));
});

describe('reveal', () => {
  const fragment = '<!-- .element: class="fragment" -->';
  reads('reveal', [
    ['vertical slides', 'A\n----\nB\n\n--\n\nC', ['A', 'B', 'C']],
    ['notes after a list', '- A\nNote: b\n\n- c\n\n---\nD', ['<list: * A> (notes: b <list: * c>)', 'D']],
    ['notes in an open element', '<div>\n\nA\n\nNotes:\nb', ['A (notes: b)']],
    [
      'a note in code or an item',
      `- Note: a\n\n${fence('', 'Note: b\n----')}`,
      ['<list: * Note: a> <code: Note: b\n---->'],
    ],
    [
      'a separator of its own',
      '---\nseparator: \\r?\\nxxx\\r?\\n\n---\nA\n\n---\n\nB\nxxx\nC',
      ['A <thematicBreak> B', 'C'],
    ],
    ['blank lines as the separator', '---\nseparator: "^\\n\\n\\n"\n---\nA\n\nB\n\n\n\nC', ['A B', 'C']],
    ['a label of its own for notes', '---\nnotesSeparator: "^Say:"\n---\nNote: a\n\nSay: b', ['Note: a (notes: b)']],
    ['slide comments as separators', '<!-- slide -->\nA\n\n<!-- slide vertical=true -->\nB', ['A', 'B']],
    ['items as fragments', `A\n- B ${fragment}\n- C ${fragment}`, ['A <pause> <list: * B <pause> * C>']],
    ['a comment under its block', `A\n\n${fence('', 'b')}\n${fragment}`, ['A <pause> <code: b>']],
    ['HTML fragments', 'A\n\n<ul>\n<li class="fragment">B</li>\n</ul>', ['A <pause> <list: * B>']],
    ['a fragment that starts visible', 'A\n\nB <!-- .element: class="fragment fade-out" -->', ['A B']],
    ['a hidden element', 'A\n\nB <!-- .element: style="display: none" -->', ['A']],
    ['notes in an attribute', '<!-- .slide: data-notes="b" -->\nA', ['A (notes: b)']],
    ["HedgeDoc's marks", '++A++ {%youtube b %}\n\n[TOC]\n\n###### tags: `c`', ['A https://youtu.be/b']],
  ]);

  test.each([
    ['js [1|2-3]', { lang: 'js', firstLine: 1, highlights: [[[1, 1]], [[2, 3]]] }],
    ['js [5: 2]', { firstLine: 5, highlights: [[[2, 2]]] }],
    ['js=10', { lang: 'js', firstLine: 10 }],
  ])('the code %s', (info, wanted) =>
    expect(firstBlock(fence(info, 'a\nb\nc'), { from: 'reveal' })).toMatchObject(wanted),
  );

  test('an image has a size, in any deck', () =>
    expect(firstBlock('![A](a.png =200x)').children).toMatchObject([{ url: 'a.png', alt: 'A', width: '200px' }]));

  test("a deck's own pattern is never run", () =>
    expect(messages('---\nseparator: "^(a+)+$"\n---\nA')).toEqual([expect.stringContaining('"separator" is ignored')]));

  test('a background is shown unless it is behind text', () => {
    const comment = '<!-- .slide: data-background="a.png" -->\n';
    expect(firstBlock(comment).children).toMatchObject([{ url: 'a.png' }]);
    expect(messages(`${comment}A`)).toEqual(['an image behind text is not drawn (1 time)']);
  });
});

describe('remark', () => {
  reads('remark', [
    ['steps and their notes', 'A\n???\nb\n--\ncount: false\nC\n???\nd\n---\nE', ['A <pause> C (notes: b d)', 'E']],
    ['a layout, until it is ended', 'layout: true\n# A\n---\nB\n---\nlayout: false\nC', ['#A B', 'C']],
    [
      'a named template',
      'name: t\nA\n\n{{content}}\n\nZ\n???\nn\n---\ntemplate: t\nB\n???\nc',
      ['A Z (notes: n)', 'A B Z (notes: c)'],
    ],
    ['a variable', 'name: plum\n# {{name}} {{other}}', ['#plum {{other}}']],
    ['an excluded slide and step', 'A\n--\nexclude: true\nB\n---\nexclude: true\nC\n---\nD', ['A', 'D']],
    ['an opening break', '---\nclass: right\n---\nA', ['A']],
    [
      'columns',
      '.pull-left[\n- A]\n--\n.pull-right[\n  B [c](d)\n]',
      ['<columns: <column 6: <list: * A>> <column 6: <pause> B c>>'],
    ],
    ['alignment, and a footnote last', '.footnote[A]\n.center[B]', ['<aligned center: B> A']],
    ['a class that is never closed', '.red[A\n---\nB]', ['.red[A', 'B]']],
    ['code at the margin of a list', '- A\n\n  ```\nb\n  ```\n---\nC', ['<list: * A <code: b>>', 'C']],
  ]);

  test('classes and maths in a line', () =>
    expect(showInlines(firstBlock('A.red.bold[*] `\\(x\\)`', { from: 'remark' }))).toBe(
      'A{strong:{span:*}} {inlineMath:x}',
    ));

  test('a star marks a line of code', () =>
    expect(firstBlock(fence('js', 'a\n* b'), { from: 'remark' })).toMatchObject({
      value: 'a\n  b',
      highlights: [[[2, 2]]],
    }));

  test('properties place and name a slide', () =>
    expect(firstSlide('class: center, middle\nname: a\n\nB')).toMatchObject({ layout: 'center', anchors: ['a'] }));
});

describe('Deckset', () => {
  reads('deckset', [
    ['headings', '#[fit]A\n##B', ['#A ##B']],
    ['notes', '- A\n^ b\n\nC\n\n^d\n---\nE', ['<list: * A> C (notes: b d)', 'E']],
    ['columns', '# A\n[.column]\nB\n[.column]\nC', ['#A <columns: <column 1: B> <column 1: C>>']],
    ['dividers', 'slide-dividers: #\n\n# A\n## B\n# C', ['#A ##B', '#C']],
    ['an image at a side', '![right fit A](a.png)\n\nB', ['<columns: <column 50: B> <column 50: A>>']],
    ['commands', '[.footer: [a](b)]\n[.text: #fff]\nC [.autoscale: true]', ['C']],
  ]);

  test("an image's modifiers are no part of its name, and those that are lost are noted", () => {
    const source = '# [fit] T\n\n![inline 50% corner-radius(4, 2) A fig](a.png)';
    expect(firstSlide(source).children[1].children).toMatchObject([{ alt: 'A fig' }]);
    expect(messages(source)).toEqual(["an image's scaling and filters are not applied (1 time)"]);
  });

  test('lists are built until a slide says otherwise', () =>
    expect(
      parseDeck('build-lists: true\n\n- A\n- B\n\n---\n[.build-lists: false]\n- C\n- D').deck.slides,
    ).toMatchObject([{ steps: 2 }, { steps: 1 }]));

  test('code has a default language, and marked lines', () =>
    expect(
      firstBlock(`code-language: Swift\n\n[.code-highlight: all]\n[.code-highlight: 2]\n\n${fence('', 'a\nb')}`),
    ).toMatchObject({
      lang: 'swift',
      highlights: [[], [[2, 2]]],
    }));
});

describe('Obsidian', () => {
  const grid = (drag, drop, text) => `<grid drag="${drag}" drop="${drop}">\n${text}\n</grid>\n`;
  reads('obsidian', [
    ['notes and vertical slides', 'A\nnote: b\n\n--\n\nC', ['A (notes: b)', 'C']],
    ['stepped items', '- A\n+ B', ['<list: * A <pause> * B>']],
    [
      'grids, by their places',
      grid('40 80', '-5 20', '- C') + grid('50 80', '0 20', '- B') + grid('100 20', 'top', '# A'),
      ['#A <columns: <column 50: <list: * B>> <column 40: <list: * C>>>'],
    ],
    [
      'a grid on one line',
      '<grid drop="left">A</grid>\n<grid drop="right">B</grid>',
      ['<columns: <column 50: A> <column 50: B>>'],
    ],
    [
      'a split',
      '<split left="2" right="1">\n\nA\n\n::: block\nB\n\nC\n:::\n</split>',
      ['<columns: <column 2: A> <column 1: B C>>'],
    ],
    ["a template's variables", '<!-- slide template="[[t]]" -->\nB\n\n::: title\n# A\n:::', ['#A B']],
    ['icons', '![](fas fa-cog) A :fas_cog:', ['A']],
  ]);

  const note = '---\ntags: x\n---\n# One\n\nA ^first\n\n## Two: b\n\n- B\n- C ^item\n\n# Three\n\n> D\n\n^quote\n';
  test.each([
    ['![[n]]', '#One A ##Two: b <list: * B * C> #Three <blockquote: D>'],
    ['![[n#Two b]]', '##Two: b <list: * B * C>'],
    ['![[n#One#Two b|label]]', '##Two: b <list: * B * C>'],
    ['X\n![[n#^first]]\nY', 'X A Y'],
    ['![[n#^item]]', '<list: * C>'],
    ['![[n#^quote]]', '<blockquote: D>'],
    ['![[n#Four]]', 'n > Four'],
    ['![[gone]]', 'gone'],
    ['![[loop]]', 'L loop'],
  ])('%j embeds', (source, wanted) =>
    expect(sketch(source, { split: 'comments', ...reading({ 'n.md': note, 'loop.md': 'L\n\n![[loop]]' }) })).toEqual([
      wanted,
    ]),
  );
});
