import { describe, expect, test } from 'vitest';
import { findAll } from '../../../../src/deck/walk.js';
import { parseDeck, readDeck } from '../../../../src/parse/read-deck.js';
import { firstBlock, firstSlide, reading, sketch } from '../../../support/tree.js';

const inFolder = (files) => ({ ...reading(files), exists: (path) => path in files });
const table = (from, rows) =>
  test.each(rows)('%s', (_, source, wanted, files = {}) =>
    expect(sketch(source, { from, ...inFolder(files) })).toEqual(wanted),
  );
const notes = (source, options) =>
  parseDeck(source, options).diagnostics.map(({ severity, message }) => `${severity}: ${message}`);

describe('choosing', () => {
  test.each([
    ['---\nfrom: Marp\n---\nA', 'as a marp deck, because its front matter says so'],
    ['---\nfrom: footlight\nmarp: true\n---\nA', 'as a footlight deck'],
    ['A\n<!-- end_slide -->', 'as a presenterm deck, because it has "<!-- end_slide -->"'],
    ['---\ntheme: {name: dark}\n---\nA', 'as a presenterm deck'],
    ['![bg left](a.png)', 'as a marp deck'],
    ['A\n\n---\nlayout: center\n---\nB', 'as a slidev deck, because a slide has the setting "layout"'],
    ['#!/usr/bin/env slides\nA', 'as a slides deck'],
    ['A\n<!-- stop -->', 'as a lookatme deck'],
    ['<v-click>A</v-click>', 'read plainly, but it looks like a slidev deck'],
  ])('%j is explained', (source, words) => expect(readDeck(source).explanation.message).toContain(words));

  test.each([
    '---\ntransition: fade\nlayout: post\n---\nA',
    'A\n\n---\nlevel: hard\n---\nB',
    'A\n\n---\nimage: a calm sea\n---\nB',
    '```\n<!-- end_slide -->\n![bg](a.png)\n```',
  ])('%j is a plain deck', (source) => expect(readDeck(source).explanation).toBeUndefined());

  test('the option comes before the front matter', () =>
    expect(sketch('---\nfrom: marp\n---\nA <!-- B -->', { from: 'footlight' })).toEqual(['A']));
  test('a slip in the name is a warning', () =>
    expect(notes('---\nfrom: slidef\n---\nA')).toEqual([expect.stringMatching(/^warning.*did you mean/)]));
});

describe('presenterm', () => {
  const config = { '../config.yaml': 'options:\n  implicit_slide_ends: true\nsnippet: {exec: {enable: true}}' };
  table('presenterm', [
    ['underlined titles, when nothing else splits', 'A\n---\nx\n\nB\n===\ny', ['##A x', '#B y']],
    ['rules, when there is no comment', 'A\n===\nx\n\n---\n\ny', ['#A x', 'y']],
    [
      'a config file above',
      'A\n===\n\n---\n\nB\n===\n<!-- end_slide -->\nC',
      ['#A <thematicBreak>', '#B', 'C'],
      config,
    ],
    ['formulas', '```latex +render\n\\[ a \\]\n$$b$$\n```', ['<math: a> <math: b>']],
    ['the cover', '---\ntitle: T\nevent: E\nlocation: L\nauthor: A\n---\nx', ['#T A E L', 'x']],
  ]);
  test('a config file is evidence beside underlined titles only', () => {
    expect(sketch('A\n---\nx\n\nB\n---', inFolder(config))).toEqual(['##A x', '##B']);
    expect(readDeck('# A\n\n---\n\n# B', inFolder(config)).explanation).toBeUndefined();
  });
  test('a quote keeps its lines, and a paragraph does not', () =>
    expect(findAll(firstSlide('> a\n> b\n\nc\nd', { from: 'presenterm' }).children, 'break')).toHaveLength(1));
  test('list_item_newlines holds from its place on', () =>
    expect(firstSlide('- a\n\n<!-- list_item_newlines: 2 -->\n\n1. b').children).toMatchObject([
      { spread: false },
      { spread: true },
    ]));
});

describe('Marp', () => {
  const slides = (source) => parseDeck(source, { from: 'marp' }).deck.slides;
  test.each([
    ['# T\n* a\n* b', 3],
    ['# T\n1) a\n2) b', 3],
    ['# T\n- a\n- b\n\n1. c', 1],
  ])('%j has %i steps', (source, steps) => expect(slides(source)[0].steps).toBe(steps));
  test('a header and a footer hold from their slide on', () =>
    expect(
      slides(
        '---\nheader: "**H**"\n---\n# A\n\n---\n<!-- footer: F: 1 -->\n# B\n\n---\n<!--\n_header: ""\n_footer: S\n-->\n# C\n\n---\n# D',
      ).map(({ header, caption, children }) => [header, caption, children.length]),
    ).toEqual([
      ['H', undefined, 1],
      ['H', 'F: 1', 1],
      [undefined, '', 2],
      ['H', 'F: 1', 1],
    ]));
  table('marp', [
    [
      "columns by the deck's own class",
      '---\nstyle: ".two { display: grid; grid-template-columns: 2fr 1fr }"\n---\n<div class="two"><div>A</div><div>B</div></div>',
      ['<columns: <column 2: A> <column 1: B>>'],
    ],
  ]);
});

describe('Slidev', () => {
  table('slidev', [
    [
      'slots as templates',
      '<template v-slot:default>A</template>\n<template #right>B</template>',
      ['<columns: <column 1: A> <column 1: B>>'],
    ],
    [
      'a table of contents',
      '# A\n<Toc maxDepth="2" />\n\n---\n## B\n\n---\nhideInToc: true\n---\n# C\n\n---\n### D',
      ['#A <list: * A <list: * B>>', '##B', '#C', '###D'],
    ],
    [
      'a region',
      '<<< @/a.ts#main ts {1}',
      ['<code: b\nc>'],
      { 'a.ts': 'a\n  // #region main\n  b\n  // #region in\n  c\n  // #endregion\n  // #endregion\nd' },
    ],
    ['a snippet with no blank', 'A\n<<<@/a.ts ts[a.ts]{1}', ['A <code: b>'], { 'a.ts': 'b' }],
    ['a snippet with no extension', '<<< ./Dockerfile', ['<code: b>'], { Dockerfile: 'b', './Dockerfile': 'b' }],
    [
      'some slides of a file',
      'A\n\n---\nsrc: b.md#1,3\n---',
      ['A', 'B', 'D'],
      { 'b.md': '---\nlayout: center\n---\nB\n\n---\n\nC\n\n---\n\nD' },
    ],
    ['settings in a block', 'A\n\n---\n\n```yaml\nlayout: center\n```\nB', ['A', 'B']],
    [
      'expressions',
      '---\ntitle: T\n---\n{{ $slidev.configs.title }} {{ count }} $x^{{2}}$ `{{ a }}`',
      ['T x^{{2}} {{ a }}'],
    ],
    ["a component's words", '<Card icon="🔌" title="T" author="W">\nB\n</Card>', ['🔌 T B — W']],
    ['what only the presenter sees', 'A\n\n<RenderWhen context="presenter">\nB\n</RenderWhen>', ['A (notes: B)']],
  ]);
  test('images are in public/, and an image layout puts one beside the text', () => {
    const { children } = firstSlide('---\nlayout: image-left\nimage: /a.png\n---\n<img src="/b.png">');
    expect(findAll(children, 'image').map(({ url }) => url)).toEqual(['public/a.png', 'public/b.png']);
  });
  test.each([
    [['public/a.png'], 'public/a.png'],
    [['public/a.png', './a.png'], './a.png'],
    [[], './a.png'],
  ])('among %j, the image ./a.png is %s', (files, wanted) => {
    const { children } = firstSlide('![](./a.png)', { from: 'slidev', exists: (path) => files.includes(path) });
    expect(findAll(children, 'image').map(({ url }) => url)).toEqual([wanted]);
  });
  test('each version of a magic move is a step', () =>
    expect(firstSlide('````md magic-move\n```js\na\n```\n```js {1|2}\nb\nc\n```\n````')).toMatchObject({
      steps: 3,
      children: [{ value: 'a' }, { replaces: true }],
    }));
});

describe('any deck', () => {
  const cells = (count) => Array.from({ length: count }, (_, index) => `<div>w${index}</div>`).join('\n');
  table(undefined, [
    [
      'a grid',
      `<div class="grid grid-cols-2">\n${cells(3)}\n</div>`,
      ['<columns: <column 1: w0> <column 1: w1>> <columns: <column 1: w2> <column 1: >>'],
    ],
    [
      'a span',
      `<div grid="~ cols-3"><div class="col-span-2">A</div>${cells(1)}</div>`,
      ['<columns: <column 2: A> <column 1: w0>>'],
    ],
    [
      'a flex row',
      `<div style="display:flex"><div style="width:30%">A</div>${cells(1)}</div>`,
      ['<columns: <column 30: A> <column 70: w0>>'],
    ],
    ['a flex column', `<div class="flex flex-col">${cells(2)}</div>`, ['w0 w1']],
    ['a flex line', `<div class="flex items-center">${cells(2)}</div>`, ['w0 w1']],
  ]);
  test.each([
    ['<video controls>\n<source src="clips/a.mp4">\nNo video.\n</video>', 'Video: a.mp4'],
    ['<iframe title="Map" src="https://e.org/m"></iframe>', 'Web page: Map (https://e.org/m)'],
    ['![Launch](b.webm)', 'Video: Launch (b.webm)'],
  ])('%j leaves its name', (source, label) => expect(firstBlock(source)).toMatchObject({ type: 'placeholder', label }));
  test('a feature that does not carry over is noted once, with a count', () =>
    expect(notes('![blur](a.png)\n\n---\n\n![sepia:1](b.png)', { from: 'marp' })).toEqual([
      'note: an image filter is not applied (2 times)',
    ]));
});

describe('slides', () => table('slides', [['set-up lines', '```go\n///package main\nf()\n```', ['<code: f()>']]]));
