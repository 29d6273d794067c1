import { describe, expect, test } from 'vitest';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { firstSlide, reading, sketch } from '../../support/tree.js';

const table = (rows) =>
  test.each(rows)('%s', (_, source, wanted, options) => expect(sketch(source, options)).toEqual(wanted));

describe('breaks', () =>
  table([
    [
      'dashes, even under text, a list or a tag',
      'A\n---\n- B\n---\n<div>C</div>\n---\nD\n\n***',
      ['A', '<list: * B>', 'C', 'D <thematicBreak>'],
    ],
    ['a longer run under text is a heading', 'A\n----\n\n---\n\nB', ['##A', 'B']],
    ['other rules, when there are no dashes', 'A\n\n***\n\nB', ['A', 'B']],
    ['empty slides', '---\n\n<!-- x -->\n\n---\nA\n\n---\n\n<!-- pause -->', ['A']],
    ['the comment', 'A\n---\nB\n\n---\n<!-- end_slide -->\nC', ['##A B <thematicBreak>', 'C']],
    ['the comment inside code is no comment', 'A\n---\n`<!-- end_slide -->`', ['A', '<!-- end_slide -->']],
    ["presenterm's shorthand", '---\noptions: {end_slide_shorthand: true}\n---\nA\n---\n\n---\nB', ['##A', 'B']],
    [
      "presenterm's implicit ends",
      '---\noptions: {implicit_slide_ends: true}\n---\nA\n===\n# B\nC\n---',
      ['#A #B', '##C'],
    ],
    ["presenterm's prefix", '---\noptions: {command_prefix: "cmd:"}\n---\nA\n<!-- cmd:end_slide -->\nB', ['A', 'B']],
    ['headings', '# T\n## A\nx\n### D\ny\n## B\nz', ['#T', '##A x ###D y', '##B z']],
    ['Marp follows CommonMark', '---\npaginate: true\n---\nA\n---\n\n___\n\nB', ['##A', 'B']],
    ["Marp's divider", '---\nmarp: true\n---\n<!-- headingDivider: 1 -->\n# A\n## B\n# C', ['#A ##B', '#C']],
    [
      'a Marp slide that only CSS draws',
      '---\nmarp: true\n---\nA\n\n---\n<!-- _class: photo -->\n\n---\nB',
      ['A', '', 'B'],
    ],
    [
      "Slidev's settings",
      'A\n---\nlayout: center\n---\nB\n<!-- say so -->\n\n---\nhide: true\n---\nC',
      ['A', 'B (notes: say so)'],
    ],
    ['text that only looks like settings', 'A\n\n---\nspeed: fast\n---\nB', ['A', 'speed: fast', 'B']],
    ["reveal-md's separators", '---\nseparator: <!--s-->\n---\nA\n<!--s-->\nB', ['A', 'B']],
    ['split in the front matter', '---\nsplit: h1\n---\n# A\n## B\n\n---\nC\n# D', ['#A ##B', 'C', '#D']],
    ['split as an option', '---\nsplit: h1\n---\n# A\n\n---\n# B', ['#A <thematicBreak> #B'], { split: 'comments' }],
    ['a skipped slide', '# A\n<!-- skip_slide -->\n\n---\nB', ['B']],
  ]));

describe('front matter', () => {
  test.each([
    [
      'YAML',
      '---\ntitle: 1.10\nsub_title: S\nauthors: [A, {name: B}]\nmine: [1]\n...\nx',
      { title: '1.10', subtitle: 'S', author: 'A, B', mine: [1] },
    ],
    ['TOML', '+++\ntitle = "T"\ndate = 2026-01-02\n+++\nx', { title: 'T', date: '2026-01-02' }],
    ["pandoc's lines", '% T\n% A; B\n% Today\n\nx', { title: 'T', author: 'A, B', date: 'Today' }],
    [
      'after a shebang and blank lines',
      '#!/usr/bin/env footlight\n\n--- \ntheme: {name: nord}\n---\t\nx',
      { theme: 'nord' },
    ],
    [
      'indented with tabs',
      '---\nadmonitions:\n\ta:\n\t\tcolor: #ff8800\n---\nx',
      { admonitions: { a: { color: '#ff8800' } } },
    ],
  ])('%s', (_, source, meta) => {
    expect(parseDeck(source)).toMatchObject({ deck: { meta }, diagnostics: [] });
    expect(sketch(source).at(-1)).toBe('x');
  });

  table([
    ['a title makes a cover', '---\ntitle: Tea\nsubtitle: Hot\nauthor: Me\n---\nx', ['#Tea ##Hot Me', 'x']],
    ['unless the first heading says the same', '---\ntitle: Tea time\n---\n# Tea *Time*!', ['#Tea Time!']],
    ['or it is turned off', '---\ntitle: Tea\ncover: false\n---\nx', ['x']],
    ["or the deck is Slidev's", '---\ntitle: Tea\ndrawings: {}\n---\nx', ['x']],
    ['text that is no mapping is a slide', '---\n\n# Figs\n\nColour: purple\n\n---\nx', ['#Figs Colour: purple', 'x']],
    ['broken YAML is not shown', '---\ntitle: [a\n---\nx', ['x']],
  ]);

  test.each([
    ['---\nok: 1\ntitle: @me\n---\nx', 'front-matter', 3, 'broken front matter'],
    ['+++\nok = 1\ntitle = \n+++\nx', 'front-matter', 3, 'broken front matter'],
    ['---\ntitle: T\n\n# x', 'front-matter', 1, 'never closed'],
    ['---\na: &a [*a]\n---\nx', 'front-matter', 2, 'limit'],
    ['---\nok: 1\ntitel: T\n---\nx', 'unknown-key', 3, 'did you mean "title"?'],
    ['---\nduration: soon\n---\nx', 'bad-value', 2, '20m'],
  ])('%j is reported', (source, code, line, words) => {
    expect(parseDeck(source).diagnostics).toMatchObject([{ code, line, message: expect.stringContaining(words) }]);
  });
});

describe('commands', () => {
  test.each([
    ['A\n<!--pause-->\nB\n<!-- stop -->\nC\n\n. . .\n\nD', 4],
    ['<!-- pause -->\nA\n<!-- pause -->\n<!-- pause -->\nB\n<!-- pause -->', 2],
    ['- A <!-- pause -->\n- B', 2],
    ['# T\n::: incremental\n- A\n  - B\n:::\n- C', 3],
    ['# T\n<!-- incremental_lists: true -->\n- A\n- B\n\n::: nonincremental\n- C\n:::', 3],
    ['---\nincremental: true\n---\n- A\n- B', 2],
    ['# T\n<v-clicks>\n\n- A\n- B\n\n</v-clicks>\n\n<v-click>C</v-click>', 4],
    ['> [!faq]- Q\n> A\n\n> [!faq]- Nothing', 2],
    ['```js {1|2|all}\na\nb\n```', 3],
  ])('%j has %i steps', (source, steps) => expect(firstSlide(source).steps).toBe(steps));

  table([
    ['a pause does not restart a list', '1. A\n<!-- pause -->\n1. B', ['<list: * A <pause> * B>']],
    ['nor flatten one', '- A\n<!-- pause -->\n  - B', ['<list: * A <pause> <list: * B>>']],
    [
      'notes',
      'A\n::: notes\n**B**\n:::\n<!-- notes: C: d -->\n<!--\nspeaker_note: |\n  - E\n-->\n<!-- F -->',
      ['A (notes: B C: d <list: * E>)'],
    ],
    ['notes inside a line and a box', '> [!tip]\n> A <!-- notes: B -->', ['<tip "Tip": A> (notes: B)']],
    [
      'a footnote that only notes cite',
      'A\n\n::: notes\nB[^c]\n:::\n\n[^c]: D',
      ['A (notes: B <footnoteDefinition: D>)'],
    ],
    [
      'fenced columns',
      '::: columns\n::: {.column width="30%"}\nA\n:::\n::: column\nB\n:::\n:::',
      ['<columns: <column 30: A> <column 70: B>>'],
    ],
    [
      "presenterm's columns",
      '<!-- column_layout: [1, 2] -->\n<!-- column: 1 -->\nB\n<!-- column: 0 -->\nA\n<!-- reset_layout -->\nC',
      ['<columns: <column 1: A> <column 2: B>> C'],
    ],
    ["Slidev's columns", 'T\n::left::\nA\n::right::\nB', ['T <columns: <column 1: A> <column 1: B>>']],
    [
      "Marp's backgrounds",
      '---\nmarp: true\n---\n![bg left:40%](a.png)\n# T\nA',
      ['#T <columns: <column 40: > <column 60: A>>'],
    ],
    [
      'placement',
      '<!-- alignment: right -->\nA\n<!-- alignment: left -->\n<!-- new_lines: 2 -->\n::: center\nB\n:::',
      ['<aligned right: A> <spacer> <aligned center: B>'],
    ],
    ['an unclosed comment ends with its slide', 'A\n\n<!-- B\n\nC\n\n---\n\nD', ['A', 'D']],
  ]);

  test('slide settings', () => {
    expect(firstSlide('<!-- jump_to_middle -->\n<!-- no_footer -->\n# A')).toMatchObject({
      layout: 'middle',
      footer: false,
    });
    expect(firstSlide('<!-- _class: lead -->\n# A').layout).toBe('center');
  });

  test.each([
    ['<!-- puase -->', 'did you mean "pause"?'],
    ['<!-- end-slide -->', 'did you mean "end_slide"?'],
    ['<!-- speaker_nose: hi -->', 'did you mean "speaker_note"?'],
    ['<!-- column: 0 -->', 'no column layout'],
    ['<!-- alignment: middle -->', 'left, center or right'],
  ])('%s is reported', (comment, words) => {
    expect(parseDeck(`A\n\n${comment}`).diagnostics).toMatchObject([
      { line: 3, message: expect.stringContaining(words) },
    ]);
  });
});

describe('includes', () => {
  const files = {
    'parts/a.md': '---\ntitle: No\n---\n![x](x.png)\n<!-- end_slide -->\n<!-- include: b.md -->',
    'parts/b.md': '\n> [!nite]\n> B',
  };

  test('are relative to their file, and may hold slide breaks', () => {
    const { deck, diagnostics } = parseDeck('<!-- include: parts/a.md -->', reading(files));
    expect(deck.slides).toMatchObject([
      { file: 'parts/a.md', line: 4, children: [{ children: [{ url: 'parts/x.png' }] }] },
      { file: 'parts/b.md', line: 2 },
    ]);
    expect(diagnostics).toMatchObject([
      { file: 'parts/a.md', severity: 'note' },
      { file: 'parts/b.md', line: 2, sourceLine: '> [!nite]' },
    ]);
  });

  test('work inside a box', () =>
    expect(sketch('> [!tip]\n> <!-- include: c.md -->', reading({ 'c.md': 'C' }))).toEqual(['<tip "Tip": C>']));

  test('leave a placeholder when missing', () => {
    expect(parseDeck('<!-- include: no.md -->', reading({}))).toMatchObject({
      deck: { slides: [{ children: [{ type: 'placeholder' }] }] },
      diagnostics: [{ code: 'missing-include' }],
    });
  });
});

test('blocks know their source lines', () => {
  const source = '---\na: 1\n---\n\n# T\n\n- x\n\n  > [!tip]\n  >\n  > y\n\n[r]: /r\n\n!!! note\n\n    z\n\n---\n\nEnd';
  const [first, second] = parseDeck(source).deck.slides;
  expect([first.line, second.line]).toEqual([5, 21]);
  expect(first.children).toMatchObject([
    { line: 5 },
    { line: 7, children: [{ children: [{ line: 7 }, { line: 9, children: [{ line: 11 }] }] }] },
    { line: 15, children: [{ line: 17 }] },
  ]);
});
