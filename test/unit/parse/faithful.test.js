import { expect, test } from 'vitest';
import { slideOfLink } from '../../../src/deck/anchors.js';
import { findAll } from '../../../src/deck/walk.js';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { firstBlock, reading, showInlines, sketch } from '../../support/tree.js';

test.each([
  'Range ($) and cost ($)',
  'US$/kg, R$ 5, 5$ or 10$, from $5 to US$',
  'Cost: $5 (US$)',
  'Tiers $, $$, $$$ and $$$$',
  '$$ is cheap and $$ dear',
  'Quote "$" and "$" alike',
  '价格$5，美元$',
  'From $5~$ up',
  'An aside \\(see my_file\\) and \\[1\\]',
  'From 5~10 and 20~30, about ~5 or so~',
  'So 2*3*4 and 2**3**2',
  'If a==b and c==d',
  'The pattern ^[a-z]+ and 2^[n] and list[[name]]',
  'Run cp <source> <input> to <address>',
  'Use the <b> tag',
])('%j stays as typed', (line) => expect(showInlines(firstBlock(line))).toBe(line.replace(/\\(?=[()[\]])/g, '')));

test.each([
  [
    '$(a+b)$ ($n$) $[0,1)$ $2x$ $f(x) = y$',
    '{inlineMath:(a+b)} ({inlineMath:n}) {inlineMath:[0,1)} {inlineMath:2x} {inlineMath:f(x) = y}',
  ],
  ['H$_2$O 3$\\times$4 面积$S$是', 'H{inlineMath:_2}O 3{inlineMath:\\times}4 面积{inlineMath:S}是'],
  ['\\(\\pi r^2\\) \\(a+b\\)', '{inlineMath:\\pi r^2} {inlineMath:a+b}'],
  ['**注意：**先备份', '{strong:注意：}先备份'],
  ['これは*「重要」*です~~旧。~~新', 'これは{emphasis:「重要」}です{delete:旧。}新'],
  ['**스크립트(script)**는', '{strong:스크립트(script)}는'],
  ['今天**天气**\n很好\n`好`\nfine', '今天{strong:天气}很好{inlineCode:好}\nfine'],
  [
    '见https://e.org/a，再 www.e.org）',
    '见{link https://e.org/a:https://e.org/a}，再 {link http://www.e.org:www.e.org}）',
  ],
  [
    'https://e.org获取 https://e.org/东京。',
    '{link https://e.org:https://e.org}获取 {link https://e.org/东京:https://e.org/东京}。',
  ],
  ['H~2~O and ~gone~', 'H{subscript:2}O and {delete:gone}'],
  ['<q>a</q> <ruby>漢<rp>(</rp><rt>kan</rt><rp>)</rp></ruby>', '“a” 漢(kan)'],
  ['[a]{.underline} [b](/c){target="_blank"} {d=1}', '{underline:a} {link /c:b} {d=1}'],
])('%j is read', (source, wanted) => expect(showInlines(firstBlock(source))).toBe(wanted));

test.each([
  ['a bar in code', 'a|b\n-|-\n`x || y`|z', 'a|b / x || y|z'],
  ['a bar in the header', '`|`|b\n-|-\nx|z', '||b / x|z'],
  ['bars in maths and a wiki link', 'a|b\n-|-\n$|x|$|[[P|q]]', 'a|b / |x||q'],
  ['lone backticks in two cells', 'a|b|c\n-|-|-\n`|y|`', 'a|b|c / `|y|`'],
  ['empty cells too many', '|a|b|\n|-|-|\n|x|y|||', 'a|b / x|y'],
])('a table with %s', (_, source, wanted) => {
  expect(sketch(source)).toEqual([`<table: ${wanted}>`]);
  expect(parseDeck(source).diagnostics).toEqual([]);
});

test('cells too many stay in the last, and are reported', () => {
  const source = '|a|b|\n|-|-|\n|1|2|\n|3|4|5|\n\nEnd';
  expect(sketch(source)).toEqual(['<table: a|b / 1|2 / 3|4|5> End']);
  expect(parseDeck(source).diagnostics).toMatchObject([{ code: 'crowded-row', line: 4 }]);
});

test('a footnote label belongs to its own slide first', () => {
  const source = 'A[^1]\n\n[^1]: a\n\n---\n\nB[^1]\n\n---\n\nC[^1] D^[with *care*]\n\n[^1]: c';
  expect(sketch(source)).toEqual([
    'A <footnoteDefinition: a>',
    'B <footnoteDefinition: a>',
    'C D <footnoteDefinition: c> <footnoteDefinition: with care>',
  ]);
  expect(parseDeck(source).diagnostics).toEqual([]);
});

test('a label belongs to its own file first', () => {
  const files = reading({ 'p/a.md': '[x][1] ![y][2] [z][3][^n]\n\n[1]: /inner\n[2]: i.png\n[^n]: inner' });
  const { deck } = parseDeck('[1]: /outer\n[3]: /shared\n[^n]: outer\n\n[w][1][^n]\n\n<!-- include: p/a.md -->', files);
  const { children } = deck.slides[0];
  expect(findAll(children, 'link').map(({ url }) => url)).toEqual(['/outer', '/inner', '/shared']);
  expect(findAll(children, 'image')).toMatchObject([{ url: 'p/i.png' }]);
  expect(findAll(children, 'footnoteDefinition').map(({ children }) => showInlines(children[0]))).toEqual([
    'outer',
    'inner',
  ]);
});

test.each([
  ['a heading under a key', 'A\n\n---\nclass: wide\n# B\n\n---\n\nC', ['A', 'class: wide #B', 'C']],
  ['braces in a heading', '# A {x=1}\n\n## B {#1}', ['#A {x=1} ##B {#1}']],
  ["words after a fence's name", '::: center A\nB\n:::', ['<aligned center: A B>']],
  ['displayed maths in brackets', '\\[\na^2\n\\]', ['<math: a^2>']],
])('%s is kept', (_, source, wanted) => expect(sketch(source, { split: 'rules' })).toEqual(wanted));

test.each([
  ['<Tweet id="1" />\n\nA <Tweet />', '<Tweet> is not drawn (2 times)'],
  ['<style>a {}</style>', 'a style sheet is not applied'],
  ['A <script>b()</script>', 'a script is not run'],
  ['[Optional]: yes', 'defines a link which nothing uses'],
  ['A :material-check:', 'an icon from a web font'],
  ['A <b hidden>c</b>', 'a hidden element'],
  ['<!-- skip_slide -->\nA', 'a hidden slide'],
])('what %j drops is noted', (source, words) =>
  expect(parseDeck(source).diagnostics).toMatchObject([
    { severity: 'note', line: 1, message: expect.stringContaining(words) },
  ]),
);

test('inner links find their slides', () => {
  const { deck } = parseDeck('# Intro\n\n---\n# 成本 & Costs {#money}\n\n---\n# Intro\n\n::: {#box}\nA\n:::');
  const links = [
    '#intro',
    '#intro-1',
    '#money',
    '#成本--costs',
    '#%E6%88%90%E6%9C%AC-costs',
    '#3',
    '#/1',
    '#box',
    '#4',
    '#no',
  ];
  expect(links.map((url) => slideOfLink(deck, url))).toEqual([0, 2, 1, 1, 1, 2, 1, 2, undefined, undefined]);
});
