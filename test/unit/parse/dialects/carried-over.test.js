import { describe, expect, test } from 'vitest';
import { planSteps } from '../../../../src/deck/steps.js';
import { findAll, plainText } from '../../../../src/deck/walk.js';
import { validateDeck } from '../../../../src/load/filters/schema.js';
import { parseDeck, readDeck } from '../../../../src/parse/read-deck.js';
import { firstBlock, firstSlide, reading, showInlines, sketch } from '../../../support/tree.js';

const table = (from, rows) =>
  test.each(rows)('%s', (_, source, wanted, files = {}) =>
    expect(sketch(source, { from, ...reading(files) })).toEqual(wanted),
  );
const findings = (source, from) =>
  parseDeck(source, { from }).diagnostics.map(({ line, severity, message }) => `${line} ${severity}: ${message}`);

/** The words that each step brings. */
function steps({ children }) {
  const { count, appears } = planSteps(children);
  const leaves = [...appears].filter(([{ type }]) => /paragraph|heading|code/.test(type));
  return Array.from({ length: count }, (_, step) =>
    plainText(leaves.filter(([, at]) => at === step).map(([node]) => node)),
  );
}

describe('clicks', () => {
  const div = (attribute, text) => `<div ${attribute}>${text}</div>\n`;
  test.each([
    ['numbers', div('v-click="3"', 'c') + div('v-click="1"', 'a') + div('v-click="2"', 'b'), ['T', 'a', 'b', 'c']],
    ['one number twice', div('v-click="2"', 'b') + div('v-click=1', 'a') + div('v-click="2"', 'c'), ['T', 'a', 'b c']],
    ['a gap', div('v-click="7"', 'b') + div('v-click="4"', 'a'), ['T', 'a', 'b']],
    ['the component', '<v-click at="2">b</v-click>\n\n<v-click :at="1">a</v-click>', ['T', 'a', 'b']],
    [
      'numbers beside the count',
      div('v-click="2"', 'x') + div('v-click', 'a') + div('v-click', 'b'),
      ['T', 'a', 'x b'],
    ],
    ['what follows does not wait', `${div('v-click', 'a')}\nalways`, ['T always', 'a']],
    ['v-after', `${div('v-click', 'a')}\nalways\n\n${div('v-after', 'b')}`, ['T always', 'a b']],
    ['inside another', div('v-click="2"', `${div('v-click="3"', 'c')}${div('v-click="1"', 'a')}b`), ['T', 'a b', 'c']],
    ['items', '<ul><li v-click="2">b</li><li>always</li><li v-click="1">a</li></ul>', ['T always', 'a', 'b']],
    ['a list, then text', '<v-clicks>\n\n- a\n- b\n\n</v-clicks>\n\nalways', ['T always', 'a', 'b']],
    [
      'cells',
      div('class="grid grid-cols-3"', '<v-click at="2">b</v-click><v-click at="1">a</v-click><p>x</p>'),
      ['T x', 'a', 'b'],
    ],
    ['pictures', '<img v-click="2" src="b.png" alt="b">\n<img v-click="1" src="a.png" alt="a">', ['T', 'a', 'b']],
    ['a component', '<Card v-click="2" title="b" />\n\n<Card v-click="1" title="a" />', ['T', 'a', 'b']],
    ['a condition on clicks', div('v-if="$clicks >= 2"', 'b') + div('v-show="$clicks > 0"', 'a'), ['T', 'a', 'b']],
    [
      'an empty one keeps its number',
      `${div('v-click', '')}${div('v-click', 'b')}${div('v-click="1"', 'a')}`,
      ['T', 'a', 'b'],
    ],
    ['after a pause of our own', `<!-- pause -->\n\na\n\n${div('v-click', 'b')}\nc`, ['T', 'a', 'b c']],
  ])('%s', (_, source, wanted) => expect(steps(firstSlide(`# T\n\n${source}`, { from: 'slidev' }))).toEqual(wanted));

  test('clicks in a row are plain pauses', () =>
    expect(
      findAll(firstSlide(`# T\n\n${div('v-click', 'a').repeat(2)}`, { from: 'slidev' }).children, 'pause'),
    ).toEqual([
      { type: 'pause', line: 3 },
      { type: 'pause', line: 4 },
    ]));
  test('their order outlives a filter', () => {
    const { deck } = parseDeck(`# T\n\n${div('v-click="2"', 'b')}${div('v-click="1"', 'a')}`, { from: 'slidev' });
    expect(steps(validateDeck(JSON.parse(JSON.stringify(deck))).slides[0])).toEqual(['T', 'a', 'b']);
  });
});

describe('Slidev', () => {
  const second = (settings, body = '') => `A\n\n---\n${settings}\n---\n${body}`;
  table('slidev', [
    ['an empty end', second('layout: end'), ['A', 'END']],
    ['an empty layout keeps its place', second('layout: thanks', '\n---\n\nB'), ['A', '<placeholder>', 'B']],
    ['a hidden one does not', second('layout: end\nhide: true'), ['A']],
    ['words in settings', second('layout: person\nname: Kim\njobTitle: Cook', '# Me'), ['A', '#Me Kim Cook']],
    ['a source in the front matter', '---\nsrc: a.md\n---\n\n---\n\nC', ['A', 'B', 'C'], { 'a.md': 'A\n\n---\n\nB' }],
    [
      'the text of a slide with a source',
      second('src: b.md', '\nx\n\n<p>y</p>\n\n---\n\nC'),
      ['A', 'B', 'C'],
      { 'b.md': 'B' },
    ],
    ['a source with a layout', second('layout: center\nsrc: b.md'), ['A', 'B'], { 'b.md': 'B' }],
    ['an expression after a bound attribute', `<b :class="$x ? 1 : 2">a{{ $x ? 'y' : 'z' }}</b>`, ['a']],
    ['an expression that is a string', "{{ 'a' }}", ['a']],
    ['a QR code', '<QRCode value="https://a.example" />', ['<code: https://a.example>']],
  ]);
  test.each([
    `:src="'/a.png'"`,
    'v-bind:src="`/a.png`"',
    `:src='"/a.png"'`,
    `:src="import.meta.env.BASE_URL + 'a.png'"`,
  ])('%s is a picture', (source) =>
    expect(showInlines(firstBlock(`<img ${source} />`, { from: 'slidev' }))).toBe('{image public/a.png:}'),
  );
  test('a slide that is only settings starts at them', () =>
    expect(parseDeck(second('layout: end')).deck.slides[1].line).toBe(3));
  test('a picture in a setting has its caption under it', () => {
    const source = '---\nlayout: figure\nfigureCaption: Cat\nfigureUrl: /a.png\nfavicon: /b.png\n---\n# Pets';
    expect(firstSlide(source, { from: 'slidev' }).children.map(showInlines)).toEqual([
      'Pets',
      '{image public/a.png:}',
      '{emphasis:Cat}',
    ]);
  });
});

describe('MDX', () => {
  table(undefined, [
    ['imports', "import A from './a'\nimport {\n  B,\n} from 'b';\nimport './c.css'\n\n# T\n\nx", ['#T x']],
    [
      'exports',
      "export const a = {\n  b: '}',\n\n  c: [1],\n}\n\nexport function D() {\n  return <p>It's</p>\n}\n\n# T",
      ['#T'],
    ],
    ['a statement that stays open', 'export const a = {\n  b: 1,\n\nKept\n\n---\n\nToo', ['Kept', 'Too']],
    [
      'prose',
      'import tea from Assam\n\nExport const a = 1\n\n`export const a = 1`',
      ['import tea from Assam Export const a = 1 export const a = 1'],
    ],
    [
      'code',
      "import A from 'a'\n\n```js\nimport B from 'b'\n<C d={1} />\n```",
      ["<code: import B from 'b'\n<C d={1} />>"],
    ],
    ['comments', 'a {/* b `c` */}\n\n{/*\n\n# d\n\n*/}\n\ne', ['a e']],
    [
      'tabs on lines',
      '<Tabs>\n  <TabItem value="a" label="A" default>x</TabItem>\n  <TabItem value="b">y</TabItem>\n</Tabs>',
      ['A x b y'],
    ],
    [
      'labels by value',
      "<Tabs\n  values={[\n    {label: 'B', value: 'b'},\n    {label: 'A', value: 'a'},\n  ]}>\n<TabItem value=\"a\">\n\nx\n\n</TabItem>\n</Tabs>",
      ['A x'],
    ],
    [
      'labels by place',
      "<Tabs items={['A', 'B']}>\n<Tabs.Tab>x</Tabs.Tab>\n<Tabs.Tab>y</Tabs.Tab>\n</Tabs>",
      ['A x B y'],
    ],
    [
      'attributes',
      "import C from 'c'\n\n<Card title={'T'} onClick={() => go({ a: 1 })} style={{ top: 1 }}>\n\nx\n\n</Card>",
      ['T x'],
    ],
    [
      'private parts',
      '<Tabs>\n<Tab label="A" className="hidden">x</Tab>\n</Tabs>\n\ny\n\n<Notes>z</Notes>',
      ['y (notes: z)'],
    ],
    ['a callout', 'import C from \'c\'\n\n<Warning title="T">\n\nx\n\n</Warning>', ['<warning "T": x>']],
  ]);
  test('a file is known by its name', () =>
    expect(readDeck('a', { fileName: 'a.mdx' }).explanation.message).toContain('mdx deck'));
  test('later lines keep their numbers', () =>
    expect(firstBlock("import A from 'a'\n\n<A b={{\n\n}} />\n\n# T").line).toBe(7));
});

describe('pandoc', () => {
  table('quarto', [
    ['empty attributes', '## A { }\n\n[b]{} [c](d){ }\n\n::: {}\ne\n:::\n\n::: { }\nf\n:::', ['##A b c e f']],
    [
      'a QR code',
      '## A\n\nScan:\n{{< qrcode "https://a.example/?b=1&c=2" id width=9 >}}',
      ['##A Scan: <code: https://a.example/?b=1&c=2>'],
    ],
    ["a diagram's caption", '```{mermaid}\n%%| fig-cap: Flow\npie\n```', ['<code: pie> Flow']],
    ['a fragment that fades out is there first', 'a\n\n::: {.fragment .fade-out}\nb\n:::', ['a b']],
  ]);
  const parts = '# P\n\n## A\n\nx\n\n# Q\n\n## B\n\ny';
  table('beamer', [
    [
      'no section slides',
      `---\nsection-titles: false\nslide-level: 2\ntoc: true\n---\n${parts}`,
      ['##Contents <list: * P * Q>', '##A x', '##B y'],
    ],
    ['section slides', `---\nslide-level: 2\n---\n${parts}`, ['#P', '##A x', '#Q', '##B y']],
  ]);
});

describe("patat's config comment", () => {
  const slides = (config) => parseDeck(`<!--config:\n${config}\n-->\n\n- a\n- b\n\n---\n\n- c\n- d`).deck.slides;
  test('reveals the lists of its slide alone', () =>
    expect(slides('incrementalLists: true').map((slide) => slide.steps)).toEqual([2, 1]));
  test('centres its slide alone', () =>
    expect(slides('margins: {top: auto, left: auto}').map(({ layout }) => layout)).toEqual(['center', undefined]));
});

describe('in any deck', () => {
  table(undefined, [
    ['a flex row', '<div class="flex"><span>a</span><b>1</b>c<i>d</i>.</div>', ['a 1 c d.']],
    ['a row in a line', '<p>x <span class="inline-flex"><b>a</b><b>b</b></span></p>', ['x a b']],
    ['a row in an item', '<ul><li style="display:flex"><b>a</b><i>b</i></li></ul>', ['<list: * a b>']],
    ['a flex column', '<div class="flex flex-col"><b>a</b><i>b</i></div>', ['a b']],
    ['a grid', '<div class="grid grid-cols-2"><b>a</b><i>b</i></div>', ['<columns: <column 1: a> <column 1: b>>']],
    ['a row in a paragraph', '<span class="flex"><b>a</b><b>b</b></span>', ['a b']],
    ['spans that are blocks', 'a<span class="block">b</span><span style="display:block">c</span>', ['a b c']],
    ['a coloured part of a word', 'a<span style="color:red">b</span>c', ['abc']],
    ['no row', '<div><b>a</b><i>b</i></div>', ['ab']],
    ['a large drawing', `<svg>\n${'<path id="a"\n d="M0 0"></path>\n'.repeat(600)}<text>a</text>\n</svg>`, ['a']],
    ['blank lines in a formula', '$$\na \\\\\n\n\\beta\n\n$$', ['<math: a \\\\\n\\beta>']],
    ['a formula that never closes', '$$\na\n\nSome words\n\n$$\nb\n$$', ['$$ a Some words <math: b>']],
  ]);
  test.each([
    ['$a = \\frac{1}{2} \\\\\nb$ c', '{inlineMath:a = \\frac{1}{2} \\\\\nb} c'],
    ['$5 for tea and\nmilk, 6$ more', '$5 for tea and\nmilk, 6$ more'],
  ])('dollar signs on two lines: %j', (source, wanted) => expect(showInlines(firstBlock(source))).toBe(wanted));
  table('marp', [
    [
      'a cell that the tool never showed is for the speaker',
      '| a |\n|---|\n| `x|y` | z |',
      ['<table: a / x|y> (notes: z)'],
    ],
    ['a bar in a word is no such cell', '| a |\n|---|\n| x|y |', ['<table: a / x|y>']],
  ]);
});

describe('what does not carry over is named', () => {
  test.each([
    [undefined, 'a\n\n<div v-click="2">b</div>', /^3 note: numbered clicks/],
    [undefined, "import A from 'a'\n\nb", /^1 note: an import or export/],
    [undefined, '<div class="flex flex-row-reverse"><p>a</p><p>b</p></div>', /^1 note: the items of a row/],
    ['slidev', 'a <span v-click>b</span>', /^1 note: a click on part of a text/],
    ['slidev', '<div v-click.hide>a</div>', /^1 note: what a click takes away/],
    ['slidev', '<div v-click="[1, 2]">a</div>', /^1 note: what a click takes away/],
    ['slidev', '<v-clicks every="2">\n\n- a\n\n</v-clicks>', /^1 note: the items of a v-clicks/],
    ['slidev', '<div v-if="dark">a</div>', /^1 note: a Vue condition/],
    ['slidev', 'a\n\n---\nlayout: thanks\n---\n', /^3 note: a slide that only its layout/],
    ['slidev', 'a\n\n---\nlayout: cover\nimage: a.png\n---\nb', /^7 note: the slide setting "image"/],
    ['marp', 'a\n\n---\n\n---\n\nb', /^[3-5] note: a slide with nothing to show/],
    ['quarto', '## a\n\n## {.b}\n\n## c', /^3 note: a slide with nothing to show/],
    ['quarto', '::: {.fragment fragment-index=2}\na\n:::', /^1 note: numbered fragments/],
    ['quarto', 'a {{< qrcode b >}}', /^1 note: a QR code inside a line/],
    [undefined, '---\nsplit: comments\n---\na\n\n---\n\nb', /^2 note: .*separator.*never occurs/],
    ['quarto', 'a [b]{.fragment}', /^1 note: a fragment in a line/],
    ['quarto', '---\nabstract: a\n---\nb', /^2 note: an abstract/],
    ['beamer', '\\only<2>{a}', /^1 note: an overlay/],
    ['patat', '<!--config:\ntheme: {}\n-->\na', /^1 note: patat's theme/],
    ['patat', '<!--config:\nmargins: {top: 3}\n-->\na', /^1 note: a slide's own margins/],
    ['patat', '<!--config:\nno settings\n-->\na', /^1 warning: "config" is ignored/],
    ['reveal', '---\nseparator: <!--s-->\n---\na\n\n---\n\nb', /^2 warning: the "separator" .*never occurs.*line 6/],
    ['reveal', '---\nnotesSeparator: "Say:"\n---\na\n\nNote: b', /^2 warning: the "notesSeparator" .*is shown/],
    ['reveal', '---\nseparator: "==="\n---\na', /^2 note: the "separator" .*never occurs/],
  ])('%s: %j', (from, source, wanted) => expect(findings(source, from)).toEqual([expect.stringMatching(wanted)]));

  test.each([
    ['marp', 'a\n\n---\n\nb\n\n---\n'],
    ['reveal', '---\nseparator: <!--s-->\nverticalSeparator: ^---$\n---\na\n\n<!-- s -->\n\nb\n\n---\n\nc'],
    ['slidev', '---\ntitle: T\ninfo: i\nfonts: {sans: a}\n---\na'],
  ])('%s: %j loses nothing', (from, source) => expect(findings(source, from)).toEqual([]));
});
