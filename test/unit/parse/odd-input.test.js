import { describe, expect, test } from 'vitest';
import { findAll, plainText } from '../../../src/deck/walk.js';
import { readDesign } from '../../../src/design/read-design.js';
import { typeset } from '../../../src/media/maths/typeset.js';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { convertMath } from '../../../src/render/text/math.js';

const slideOf = (source) => parseDeck(source).deck.slides.at(-1);

describe('on a slide with an Obsidian template', () => {
  const templated = (body) => slideOf(`---\nfrom: obsidian\ndefaultTemplate: "[[a]]"\n---\n\nStart\n\n${body}`);

  test('a callout keeps its box and its title', () => {
    const [box] = findAll(templated(':::tip[Mind]\nthe gap\n:::').children, 'admonition');
    expect([plainText(box.title), plainText(box.children)]).toEqual(['Mind', 'the gap']);
  });

  test("a speaker's note stays off the slide", () => {
    const { children, notes } = templated('::: notes\nBreathe\n:::');
    expect([plainText(children), plainText(notes)]).toEqual(['Start', 'Breathe']);
  });
});

test('a mapping with the key toString is a wrong value like any other', () => {
  const source = '---\ndesign: {width: {toString: 1}}\n---\nA';
  expect(readDesign(parseDeck(source).deck.meta.design, source).findings).toMatchObject([
    { message: expect.stringContaining('"width" is ignored') },
  ]);
});

test('syntax far into a long paragraph is read, inside emphasis and after it', () => {
  const filler = 'word! '.repeat(200);
  const { children } = slideOf(
    `${filler}*${filler}$a^2$ ${filler}* x ${filler}$b^2$ ${filler}$c^2$ ${filler}`.replace(' * ', '* '),
  );
  expect(findAll(children, 'inlineMath').map(({ value }) => value)).toEqual(['a^2', 'b^2', 'c^2']);
});

describe('a formula that would take minutes', () => {
  const ragged = `\\begin{matrix}${'a&'.repeat(500)}${'\\\\b'.repeat(500)}\\end{matrix}`;
  const nested = (open, close, depth) => `${open.repeat(depth)}x${close.repeat(depth)}`;

  test.each([ragged, nested('\\begin{pmatrix}a&b\\\\', '\\end{pmatrix}', 60)])(
    'is left as source in text (%#)',
    (tex) => {
      expect(convertMath(tex, true)).toEqual({ lines: [tex], problem: 'it is too large to set in rows' });
    },
  );

  test.each([
    [ragged, '2500 cells'],
    [nested('\\xrightarrow{', '}', 20), 'nested too deeply'],
    [nested('\\overset{a}{', '}', 20), 'nested too deeply'],
    [nested('\\boxed{', '}', 200), 'nested too deeply'],
  ])('is not typeset (%#)', (tex, reason) => {
    expect(() => typeset({ tex, isDisplayed: true })).toThrow(reason);
  });

  test('is not one with many such commands side by side', () => {
    expect(typeset({ tex: 'a \\xrightarrow{\\overset{b}{c}} '.repeat(20), isDisplayed: true }).width).toBeGreaterThan(
      0,
    );
  });
});

test.each([
  ['\\movie', ''],
  ['\\movie{Poster}', 'Poster'],
  ['\\url', ''],
  ['\\citet', ''],
  ['\\href', ''],
  ['\\href{https://e.org}', 'https://e.org'],
])('the TeX command %s, short of an argument, shows what it has', (tex, shown) => {
  expect(plainText(slideOf(`---\nfrom: beamer\n---\n\nSee:(${tex})`).children)).toBe(`See:(${shown})`);
});

test.each([
  ['\\underbrace{a \\\\ b & c}_{n}', 'a, b, c'],
  ['\\sum_{a&b}', 'a b'],
])('the ends of rows and cells in %s are drawn as text', (tex, row) => {
  expect(convertMath(tex, true).lines.map((line) => line.trim())).toContain(row);
});
