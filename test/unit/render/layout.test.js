import { describe, expect, test } from 'vitest';
import { renderSlide } from '../../../dist/index.js';
import { renderSlide as renderWithStockInk } from '../../../src/index.js';
import { readInputFile } from '../../../src/load/load-deck.js';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { imageSize } from '../../../src/render/blocks/image.js';
import { highlightCode } from '../../../src/render/code/highlight.js';
import { layoutSlide } from '../../../src/render/layout/layout-slide.js';
import { NO_MEDIA } from '../../../src/render/media-types.js';
import { composeFrame } from '../../../src/render/screen/frame.js';
import { geometryOf } from '../../../src/render/screen/geometry.js';
import { mathToLines } from '../../../src/render/text/math.js';
import { library } from '../../../src/runtime/libraries.js';
import { rowText } from '../../../src/terminal/rows.js';
import { crookedEdges, lookOf, slideOf } from '../../support/drawing.js';
import { numbered } from '../../support/program.js';

function screens(source, { columns = 60, rows = 16, media = NO_MEDIA, ascii } = {}) {
  const look = lookOf('dark', { depth: 'plain', ascii });
  const size = { columns, rows };
  const layout = layoutSlide(slideOf(source), look, { columns, height: geometryOf(size, look).content, media });
  return layout.stops.map((stop) =>
    composeFrame(layout, stop, { index: 0, count: 1 }, size, look).rows.map((row) => rowText(row).trimEnd()),
  );
}

test('a step only adds to the screen, and boxes are whole at each', () => {
  const steps = screens(
    '<!-- jump_to_middle -->\n> [!faq]- Why?\n> Because\n> <!-- pause -->\n> > [!tip]\n\n::: incremental\n1. One\n1. Two\n:::',
    { rows: 20 },
  );
  expect(steps.map((lines) => lines.join(' ').match(/Why|Because|Tip|1\. One|2\. Two/g))).toEqual(
    numbered(5, (count) => ['Why', 'Because', 'Tip', '1. One', '2. Two'].slice(0, count)),
  );
  steps.forEach((lines, index) => {
    expect(crookedEdges(lines)).toEqual([]);
    const overlaid = lines.map((line, row) =>
      [...line]
        .map((character, column) => (character === ' ' ? ' ' : steps[Math.min(4, index + 1)][row][column]))
        .join(''),
    );
    expect(overlaid).toEqual(lines);
  });
});

test('a tall slide pages, with a mark, and keeps boxes whole', () => {
  const pages = screens(numbered(6, (number) => `> [!note] Box ${number}\n> a\n>\n> b`).join('\n\n'));
  expect(pages.map((lines) => lines.join().match(/Box \d|▼ more/g))).toEqual([
    ['Box 1', 'Box 2', '▼ more'],
    ['Box 3', 'Box 4', '▼ more'],
    ['Box 5', 'Box 6'],
  ]);
  for (const lines of pages) expect(crookedEdges(lines)).toEqual([]);
});

test('a box a little taller than the screen leaves more than its edge for the last page', () => {
  const pages = screens(`> [!note]\n${numbered(11, (number) => `> - Item ${number}`).join('\n')}`);
  expect(pages[1].join().match(/Item \d+/g)).toEqual(['Item 9', 'Item 10', 'Item 11']);
});

test('a question on a later page is seen before its answer', () => {
  const stops = screens(`${numbered(14, (number) => `- Item ${number}`).join('\n')}\n\n> [!faq]- Question\n> Answer`);
  expect(stops.map((lines) => lines.join().match(/Item 1\b|Question|Answer/g))).toEqual([
    ['Item 1'],
    ['Question'],
    ['Question', 'Answer'],
  ]);
});

test('a marked line far down is brought on screen', () => {
  const stops = screens(`\`\`\`text {1|30}\n${numbered(31, (number) => `line ${number}`).join('\n')}\n\`\`\``);
  expect(stops.at(-1).join()).toContain('line 30');
});

test('titles are large when they fit and the font has them', () => {
  const isLarge = (...parameters) =>
    screens(...parameters)[0]
      .join()
      .includes('█');
  expect(isLarge('# Hello')).toBe(true);
  expect([
    isLarge('# 你好'),
    isLarge('# Hello', { columns: 16 }),
    isLarge('# Hello', { rows: 3 }),
    isLarge('# Hello', { ascii: true }),
    isLarge('# Hello\n\nText'),
  ]).toEqual([false, false, false, false, false]);
  expect(screens('# 你好')[0][6]).toBe(`${' '.repeat(28)}你好`);
});

test('a slide that fails to draw shows its words and the reason', () => {
  const media = { picture: () => undefined, diagram: () => JSON.parse('{') };
  expect(screens('Still **here**\n\n```mermaid\ngraph TD\n```', { media })[0].join(' ')).toMatch(
    /Still here.*graph TD.*could not be drawn/,
  );
});

test.each([
  [{}, { columns: 100, rows: 10 }, { columns: 40, rows: 10 }],
  [{}, { columns: 20, rows: 30 }, { columns: 20, rows: 5 }],
  [{ width: '50%' }, { columns: 80, rows: 30 }, { columns: 40, rows: 10 }],
  [{ width: '200px' }, { columns: 80, rows: 30 }, { columns: 20, rows: 5 }],
])('a 2:1 image with %j in %j', (image, room, wanted) =>
  expect(imageSize(image, { width: 1000, height: 500 }, room)).toEqual(wanted),
);

test('every highlight.js language and alias highlights without losing text', { tags: 'broad' }, () => {
  const names = Object.keys(library('languages'));
  expect(names.length).toBeGreaterThan(350);
  const value = 'if (a < 1 && b > "c\'") { return 2; } // d\n\n\t# e';
  for (const lang of [...names, 'no-such-language'])
    expect(highlightCode({ lang, value }, lookOf().theme).map(rowText).join('\n')).toBe(value);
});

test('highlighting stops after 70,000 words and symbols, and the rest keeps its text', { tags: 'broad' }, () => {
  const { theme } = lookOf();
  const lines = numbered(7100, (number) => `let a = f(${number}, b);`);
  const rows = highlightCode({ lang: 'js', value: lines.join('\n') }, theme);
  expect(rows.map(rowText)).toEqual(lines);
  expect(rows.map(([first]) => first.style === theme.syntax.keyword)).toEqual(lines.map((_, index) => index < 7000));
});

test.each(['tour', 'admonitions', 'showcase'])(
  'the bundle draws %s.md exactly as unmodified Ink does',
  { tags: 'broad' },
  async (name) => {
    const { deck } = parseDeck(readInputFile(`decks/${name}.md`).file.text);
    for (const index of deck.slides.keys()) {
      const options = { width: 80, height: 24, folder: 'decks' };
      expect(await renderSlide(deck, index, options)).toBe(await renderWithStockInk(deck, index, options));
    }
  },
);

describe('maths', () => {
  test.each([
    [String.raw`\alpha^2 + \beta_i \le \infty`, 'α² + βᵢ ≤ ∞'],
    [String.raw`\frac{1}{2} + \frac{a+b}{2c}`, '½ + (a+b)/(2c)'],
    [String.raw`\sqrt{x+1} \cdot \sqrt[3]{8}`, '√(x+1) · ∛8'],
    [String.raw`\sum_{i=1}^{n} x_i`, '∑ᵢ₌₁ⁿ xᵢ'],
    [String.raw`e^{i\pi}=-1`, 'e^(iπ) = -1'],
    [String.raw`\text{if } x \in \mathbb{R}, \sin(x)`, 'if x ∈ ℝ, sin(x)'],
    [String.raw`\unknown{x}^2`, String.raw`\unknown{x}^2`],
    [String.raw`\frac{1}{`, String.raw`\frac{1}{`],
  ])('%s', (latex, wanted) => expect(mathToLines(latex, false)).toEqual([wanted]));

  test('a displayed fraction is stacked', () =>
    expect(mathToLines(String.raw`y = \frac{a+b}{c}`, true)).toEqual(['    a+b', 'y = ───', '     c']));

  test('aligned rows line up', () =>
    expect(mathToLines(String.raw`\begin{aligned} ab &= 1 \\ c &= 2 \end{aligned}`, true)).toEqual([
      'ab = 1',
      ' c = 2',
    ]));
});
