import { describe, expect, test } from 'vitest';
import { wayFor } from '../../../src/present/graphics/choose-large-text.js';
import { Type } from '../../../src/present/graphics/terminal-large-text.js';
import { frameBetween } from '../../../src/present/graphics/transition-frames.js';
import { withoutStandIns } from '../../../src/render/screen/large-cells.js';
import { inClearFont } from '../../../src/render/text/clear-font.js';
import { clearLetters } from '../../../src/render/text/clear-letters.js';
import { SizingProbe } from '../../../src/terminal/graphics/text-sizing.js';
import { decodeInput } from '../../../src/terminal/keys.js';
import { Painter } from '../../../src/terminal/painter.js';
import { fitRow, rowText, rowWidth, span, underlay } from '../../../src/terminal/rows.js';
import { lookOf } from '../../support/drawing.js';

const STILL = '\x1b[2;1R'.repeat(3);
const named = (name) => `\x1bP>|${name}\x1b\\`;
const rowsOf = (...lines) => lines.map((line) => fitRow([span(line)], 20));
const lineOf = (text, scale = 2) => {
  const spans = [span(text)];
  return { text: spans, scale, left: 0, top: 0, width: rowWidth(spans) * scale, height: scale };
};

test.each([
  ['auto', {}, '\x1b[2;1R\x1b[2;3R\x1b[2;5R', ['scaled', 'pixels']],
  ['auto', {}, '\x1b[2;1R\x1b[2;3R\x1b[2;4R', ['pixels']],
  ['auto', {}, named('XTerm(379)') + STILL, ['double', 'pixels']],
  ['auto', {}, named('Konsole 23.08') + STILL, ['double', 'pixels']],
  ['auto', { WT_SESSION: '1' }, STILL, ['double', 'pixels']],
  ['auto', { WT_SESSION: '1', TERM_PROGRAM: 'vscode' }, STILL, ['pixels']],
  ['auto', { XTERM_VERSION: 'XTerm(379)' }, named('kitty(0.26.5)') + STILL, ['pixels']],
  ['auto', { TERM_PROGRAM: 'Apple_Terminal' }, '', ['double', 'pixels']],
  ['auto', {}, named('tmux 3.3') + STILL, []],
  ['auto', {}, '', []],
  ['double', { TMUX: '1' }, '', []],
  ['pixels', { TMUX: '1' }, '', ['pixels']],
  ['none', {}, '', []],
])('%s in %j, answering %j, has the ways %j', (choice, environment, answers, ways) => {
  const probe = new SizingProbe(choice, environment);
  probe.ask();
  for (const event of decodeInput(answers).events) probe.hear(event);
  expect(probe.ways).toEqual(ways);
});

test.each([
  ['Café', 'Café', 'double', 'double'],
  ['Café', 'Café          beside', 'double', 'pixels'],
  ['日本', '日本', 'double', 'pixels'],
  ['日本', '日本', 'scaled', 'scaled'],
  ['שלום', 'שלום', 'scaled', 'pixels'],
])('%s on the row "%s", offered %s, is drawn as %s', (text, row, offered, way) => {
  expect(wayFor(lineOf(text), { rows: rowsOf(row, ''), images: [] }, [offered, 'pixels'], true)).toBe(way);
});

test('scaled text is written once, and erased before a row that it shares is painted', () => {
  const painter = new Painter('truecolor');
  const type = new Type(painter);
  const paint = (rows) => {
    const layer = type.place([{ ...lineOf('a日'), way: 'scaled', ground: {} }], rows, 'truecolor');
    const { output, changed } = painter.paint(layer.rows);
    return layer.before + output + layer.after(changed);
  };
  expect(paint(rowsOf('', ''))).toContain('\x1b]66;s=2:w=1;a\x07\x1b]66;s=2:w=2;日\x07');
  expect(paint(rowsOf('', ''))).toBe('');
  expect(paint(rowsOf('', '          step'))).toMatch(/\[6X.*\[6X.*step.*\]66;/);
});

test("a slide's image stays behind large text", () => {
  const cells = ['#000001', '#000002', '#000003', '#000004'].map((background) => span('x', { background }));
  const [rows, line] = [[cells, cells], lineOf('ab')];
  expect(withoutStandIns(rows, [line])[0].filter(({ text }) => text)).toEqual(
    cells.map(({ style }) => span(' ', style)),
  );
  expect(wayFor(line, { rows, images: [] }, ['scaled', 'pixels'], true)).toBe('pixels');
});

describe('the cover', () => {
  const { theme } = lookOf();
  const ascii = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));

  test('has a different glyph for each ASCII character and accented letter', () => {
    const glyphs = [...ascii, ...'ÀÉÎÕÜÇÅØÆßàéîõüçåøæñčőłąșğİı'].map((character) =>
      inClearFont(character).dots.join(' '),
    );
    expect(new Set(glyphs).size).toBe(glyphs.length);
    expect(inClearFont('日本')).toBeUndefined();
  });

  test.each([
    ['Rust', 76, 10, [5]],
    ['Rust', 150, 40, [15]],
    ['Shipping software every Friday', 70, 18, [5, 5, 5]],
    ['Shipping software every Friday', 70, 12, undefined],
  ])('sets "%s" in %i by %i cells on lines of %j rows', (title, width, height, heights) => {
    const letters = clearLetters(title, { width }, height, theme);
    expect(letters?.landmarks.map(({ part }) => part.height)).toEqual(heights);
    expect(letters?.rows.filter((row) => rowWidth(row) > width) ?? []).toEqual([]);
  });
});

describe('between two slides', () => {
  const look = lookOf();
  const frameOf = (text, base = look.base) => ({
    rows: rowsOf(text.repeat(20), `${text} footer`).map((row) => underlay(row, base)),
    images: [{ url: text, left: 0, top: 0, width: 1, height: 1 }],
    large: [lineOf(text)],
  });
  const change = { from: frameOf('a'), to: frameOf('b'), isBackward: false, height: 1 };

  test('one pushes the other out, with its large text, above a still footer', () => {
    const { rows, large, images } = frameBetween({ ...change, kind: 'slide' }, 0.5, look);
    expect(rows.map(rowText)).toEqual(['a'.repeat(5) + 'b'.repeat(15), 'b footer'.padEnd(20)]);
    expect(large.map(({ left }) => left)).toEqual([5]);
    expect(images).toEqual([]);
    const back = frameBetween({ ...change, kind: 'slide', isBackward: true }, 0.5, look);
    expect(rowText(back.rows[0])).toBe('b'.repeat(15) + 'a'.repeat(5));
  });

  test('a fade goes through the background', () => {
    const at = (progress) => frameBetween({ ...change, kind: 'fade' }, progress, look).rows[0][0];
    expect([0, 0.5, 1].map(at).map(({ text, style }) => [text[0], style.color])).toEqual([
      ['a', look.theme.text],
      ['b', look.theme.background],
      ['b', look.theme.text],
    ]);
  });

  test.each(['16', 'mono'])('at depth %s a fade is faint, then blank', (depth) => {
    const plain = { ...change, kind: 'fade', from: frameOf('a', {}), to: frameOf('b', {}) };
    const at = (progress) => frameBetween(plain, progress, lookOf('dark', { depth })).rows[0];
    expect(at(0.25)[0].style.faint).toBe(true);
    expect(rowText(at(0.5))).toBe(' '.repeat(20));
  });
});
