import { describe, expect, test } from 'vitest';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { firstBlock, sketch } from '../../support/tree.js';

const table = (rows) => test.each(rows)('%s', (_, source, wanted) => expect(sketch(source).join(' || ')).toBe(wanted));

test.each(
  Object.entries({
    note: 'note info',
    abstract: 'abstract summary tldr',
    tip: 'tip hint important',
    warning: 'warning caution attention',
    danger: 'danger error',
    failure: 'failure fail missing',
    bug: 'bug',
    success: 'success check done',
    example: 'example',
    question: 'question help faq',
    quote: 'quote cite',
    todo: 'todo',
    custom: 'spoiler constructor größe',
  }),
)('the kind %s has the names %s', (kind, names) => {
  for (const name of names.split(' ')) {
    for (const source of [`> [!${name}]`, `:::${name}\n:::`, `!!! ${name}`])
      expect(firstBlock(source)).toMatchObject({ type: 'admonition', kind, name });
  }
});

test('the node is the same whatever the dialect', () => {
  const wanted = {
    type: 'admonition',
    kind: 'warning',
    name: 'caution',
    title: [{ type: 'text', value: 'Wet' }],
    line: 1,
  };
  for (const source of [
    '> [!CAUTION] Wet\n> x',
    '::: {.callout-caution title="Wet"}\nx\n:::',
    '!!! caution "Wet"\n    x',
  ]) {
    expect(firstBlock(source)).toEqual({
      ...wanted,
      children: [{ type: 'paragraph', children: [{ type: 'text', value: 'x' }], line: 2 }],
    });
  }
});

describe('quotes', () =>
  table([
    [
      'default titles',
      '> [!faq]\n\n> [!TLDR]\n\n> [!big-idea]',
      '<question "FAQ": > <abstract "TL;DR": > <custom "Big idea": >',
    ],
    ['folds and metadata', '> [!bug|x]- Moth\n> Relay 70', '<bug closed "Moth": Relay 70>'],
    ['a comment is no title', '> [!tip] <!-- lint-ignore -->', '<tip "Tip": >'],
    ['a lazy body', '> [!tip]\nRest the dough', '<tip "Tip": Rest the dough>'],
    ['a body that could not interrupt a paragraph', '> [!tip]\n> 2. Fold', '<tip "Tip": <list: * Fold>>'],
    ['a marker that a formatter escaped', '> \\[!NOTE\\]\n> Hi', '<note "Note": Hi>'],
    ['a link is no marker', '> [!tip](https://e.org)', '<blockquote: !tip>'],
    ['a marker on a later line is text', '> Hi\n> [!tip]', '<blockquote: Hi [!tip]>'],
    ['nesting', '> [!todo]\n> > [!done] Milk\n>\n> Eggs', '<todo "Todo": <success "Milk": > Eggs>'],
    ['in a plain quote', '> > [!tip]\n> > Hi', '<blockquote: <tip "Tip": Hi>>'],
    [
      'bold labels',
      '> **Danger**: Ice\n\n> __Hint:__ Salt\n\n> **Note** see above',
      '<danger "Danger": Ice> <tip "Hint": Salt> <note "Note": see above>',
    ],
    ['a sentence that starts in bold', '> **Help** is on its way', '<blockquote: Help is on its way>'],
    [
      'translated labels',
      '> **警告：** 热\n\n> **Remarque\u00a0:** Oui\n\n> **참고:** 네',
      '<warning "警告": 热> <custom "Remarque": Oui> <note "참고": 네>',
    ],
    ['a heading as the label', '> ### Warning\n> Steep', '<warning "Warning": Steep>'],
    ["MDN's callout", '> [!CALLOUT]\n> Go on', '<custom "": Go on>'],
  ]));

describe('fences', () =>
  table([
    ['any closer ends the innermost', '::::tip\n:::bug\nA\n::::\nB\n:::', '<tip "Tip": <bug "Bug": A> B>'],
    ['indented, with trailing colons', '   ::: tip Hot :::  \nA\n :::  ', '<tip "Hot": A>'],
    [
      'directly under a quote, a table and HTML',
      ':::tip\n> A\n:::\n:::tip\na|b\n-|-\n:::\n:::tip\n<div>C</div>\n:::',
      '<tip "Tip": <blockquote: A>> <tip "Tip": <table: a|b>> <tip "Tip": C>',
    ],
    ['a closer that a formatter indented under a list', ':::tip\n- A\n  :::\n\nB', '<tip "Tip": <list: * A>> B'],
    ['in a list item', '- A\n  :::tip\n  B\n  :::\n- C', '<list: * A <tip "Tip": B> * C>'],
    ['code is never syntax', ':::tip\n```\n:::\n```\n:::', '<tip "Tip": <code: :::>>'],
    ['a rule inside', ':::tip\nA\n---\nB\n:::', '<tip "Tip": A <thematicBreak> B>'],
    ['unclosed, before a rule', ':::tip\nA\n\n---\n\nB', '<tip "Tip": A> || B'],
    ['unclosed, before a heading that splits', '# A\n:::tip\nx\n# B\ny', '#A <tip "Tip": x> || #B y'],
    ['colons that open nothing', '::: )', '::: )'],
    ['pandoc', '::: {#a .wide .success title="Said \\"yes\\""}\nA\n:::', '<success "Said "yes"": A>'],
    ["pandoc's title div", '::: bug\n\n::: {.title}\n*Moth*\n:::\n\nA\n:::', '<bug "Moth": A>'],
    ['groups', '::: {}\nA\n:::\n::: code-group\nB\n:::\n::: v-pre\nC\n:::', 'A B C'],
    ["Quarto's slide classes", 'A\n\n::: {.fragment}\nB\n:::\n\n::: {.smaller}\nC\n:::', 'A <pause> B C'],
    ['Quarto', '::: {.callout-note collapse=true}\n## Why\nA\n:::', '<note closed "Why": A>'],
    ['Docusaurus', ':::info[A [b] c]{#x}\nD\n:::', '<note "A [b] c": D>'],
    [
      'VitePress',
      '::: details More {open}\nA\n:::\n::: tip Use {name}\n:::',
      '<custom open "More": A> <tip "Use {name}": >',
    ],
    ['MyST', ':::{admonition} Mine\n:class: warning dropdown\nA\n:::', '<warning closed "Mine": A>'],
  ]));

describe('MkDocs and HTML', () =>
  table([
    ['an indented body', '!!! tip inline end "Hot"\n\tA\n\n\tB\nC', '<tip "Hot": A B> C'],
    ['folds', '??? bug\n    A\n???+ bug ""\n    B', '<bug closed "Bug": A> <bug open "": B>'],
    ['exclamations in prose', '!!! Sale ends today', '!!! Sale ends today'],
    ['content tabs', '=== "Linux"\n\n    apt', 'Linux apt'],
    ['details on one line', '<details><summary><b>Why</b></summary>So.</details>', '<custom closed "Why": So.>'],
    [
      'details around a rule',
      '<details open>\n<summary>S</summary>\n\nA\n\n---\n\nB\n</details>',
      '<custom open "S": A <thematicBreak> B>',
    ],
    ['a note card', '<div class="notecard note">\n  <p>A</p>\n</div>', '<note "Note": A>'],
  ]));

test('icon=false is kept', () => expect(firstBlock('::: {.callout-tip icon=false}\n:::').icon).toBe(false));

test("lang and the deck's own styles set default titles", () => {
  const source =
    '---\nlang: zh-TW\nadmonitions:\n  spoiler: {title: Look away}\n---\n> [!note]\n\n> [!spoiler]\n\n> [!tip]';
  expect(sketch(source)).toEqual(['<note "備註": > <custom "Look away": > <tip "Tip": >']);
});

test.each([
  ['> [!warnign]', 'unknown-admonition', 1, 5, 'did you mean "warning"?'],
  ['A\n\n- B\n\n  :::tpi\n  :::', 'unknown-admonition', 5, 6, 'did you mean "tip"?'],
  ['::: colums\n:::', 'unknown-admonition', 1, 5, 'did you mean "columns"?'],
  ['A\n\n:::tip\nB', 'unclosed-fence', 3, 1, 'never closed'],
  ['A\n\n:::', 'stray-fence', 3, 1, 'closes no fence'],
])('%j is reported', (source, code, line, column, words) => {
  expect(parseDeck(source).diagnostics).toMatchObject([
    { code, line, column, message: expect.stringContaining(words) },
  ]);
});

test.each(['SPOILER', 'exercise', 'solution', 'definition', 'idea', 'notice', 'sample', 'answer'])(
  'the deliberate name %s is no finding',
  (name) => {
    expect(parseDeck(`> [!${name}]`).diagnostics).toEqual([]);
  },
);
