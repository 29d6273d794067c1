import iconv from 'iconv-lite';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { sum } from '../../../src/deck/values.js';
import { decodeText } from '../../../src/load/files/encodings.js';
import { OutputTail } from '../../../src/run/output.js';
import { encodeRow } from '../../../src/terminal/encode.js';
import { detectGraphics } from '../../../src/terminal/graphics/detect.js';
import { decodeInput } from '../../../src/terminal/keys.js';
import { Painter } from '../../../src/terminal/painter.js';
import { rowText, span, underlay } from '../../../src/terminal/rows.js';
import { graphemes, graphemeWidth, isSimple, textWidth } from '../../../src/terminal/width.js';
import { Emulator } from '../../support/emulator.js';

test.each([
  ['14\r', ['1', '4', 'enter'], ''],
  ['\x1b[C\x1bOD\x1b[6~\x7f é', ['right', 'left', 'pagedown', 'backspace', 'space', 'é'], ''],
  ['\x1b[1;5P\x1b[<0;3;4M\x1b[Mqqq\x1bq\x1b[I', ['click'], ''],
  ['\x1b\x1b[A', ['escape', 'up'], ''],
  ['\x1b_?\x07', ['?', 'ctrl+g'], ''],
  ['a\x1b[1', ['a'], '\x1b[1'],
  ['\x1b]11;rgb:ff', [], '\x1b]11;rgb:ff'],
  [
    '\x1b]11;rgb:ffff/8080/00\x1b\\\x1b[?62;4c\x1b_Gi=31;OK\x1b\\\x1b[6;20;10t',
    ['background', 'attributes', 'kitty', 'cellSize'],
    '',
  ],
  ['\x1b[200~q\x1b[201~', ['paste'], ''],
])('the input %j', (input, wanted, rest) => {
  const decoded = decodeInput(input);
  expect([decoded.events.map((event) => event.key ?? event.type), decoded.rest]).toEqual([wanted, rest]);
});

test('the quick width table agrees with string-width', { tags: 'broad' }, () => {
  const wrong = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(
    (character) => isSimple(character) && textWidth(character) !== stringWidth(character),
  );
  expect(wrong).toEqual([]);
});

test.each([
  ['✅ passed 🎉', 12],
  ['press 1️⃣ or #️⃣', 14],
  ['cafe\u0301s a\u0301b\u0301', 8],
  ['a👩‍👩‍👧b🇳🇴🇯🇵c', 9],
  ['x = "日本語" # ⚠️', 17],
  ['น้ำ ทำงาน', 8],
  ['हिन्दी', 5],
  ['\u1112\u1161\u11ab', 2],
])('%j takes %i cells, measured afresh or from memory', (text, width) => {
  expect([textWidth(text), textWidth(text)]).toEqual([width, width]);
});

test('measuring by the piece never cuts a cluster, whatever stands beside a letter', { tags: 'broad' }, () => {
  const texts = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code))
    .filter((character) => /[^\p{C}\p{Ideographic}]|\p{Cf}/u.test(character) && !isSimple(character))
    .map((character) => `ab${character}cd`);
  expect(texts.length).toBeGreaterThan(20_000);
  expect(texts.filter((text) => textWidth(text) !== sum(graphemes(text).map(graphemeWidth)))).toEqual([]);
});

test('one style has its own code at each depth, and over each base', () => {
  const row = [span('a', { color: '#ff0000' })];
  const encoded = (base, depth) => encodeRow(underlay(row, base), depth);
  const [bold, italic] = [{ bold: true }, { italic: true }];
  expect([encoded(bold, 'truecolor'), encoded(bold, '256'), encoded(italic, '256'), encoded(bold, 'mono')]).toEqual([
    '\x1b[0;1;38;2;255;0;0ma\x1b[0m',
    '\x1b[0;1;38;5;196ma\x1b[0m',
    '\x1b[0;3;38;5;196ma\x1b[0m',
    '\x1b[0;1ma\x1b[0m',
  ]);
});

describe('the painter', () => {
  test('writes only what changed', () => {
    const painter = new Painter('truecolor');
    painter.paint([[span('same')], [span('at '), span('00:01'), span(' end')]]);
    expect(painter.paint([[span('same')], [span('at '), span('00:02'), span(' end')]]).output).toBe('\x1b[2;4H00:02');
  });

  test.each(['น้ำ ทำงาน', 'हिन्दी क्षत्रिय', 'ນ້ຳ ຄຳ', 'தமிழ் மொழி', 'বাংলা স্ত্রী', 'ភាសាខ្មែរ', 'မြန်မာ', 'ಕನ್ನಡ', 'مَرْحَبًا'])(
    'loses no letter of %s',
    async (text) => {
      const emulator = new Emulator(30, 1);
      await emulator.feed(new Painter('truecolor').paint([[span(`│${text}│`)]]).output);
      expect([emulator.text, emulator.cell(0, textWidth(text) + 1).text]).toEqual([`│${text}│`, '│']);
    },
  );

  test('keeps an edge straight on a terminal that measures emoji differently', async () => {
    const emulator = new Emulator(10, 3);
    await emulator.feed(
      new Painter('truecolor').paint(['⚠️', '👩‍👩‍👧', 'ab'].map((text) => [span(`│${text}│      `)])).output,
    );
    expect([0, 1, 2].map((row) => emulator.cell(row, 3).text)).toEqual(['│', '│', '│']);
  });
});

test.each([
  ['auto', { TERM: 'xterm-kitty' }, '', 'kitty'],
  ['auto', { TERM_PROGRAM: 'iTerm.app' }, '', 'iterm'],
  ['auto', { TERM: 'xterm' }, '', 'ask'],
  ['auto', { LC_TERMINAL: 'iTerm2' }, '', 'iterm'],
  ['auto', { LC_TERMINAL: 'iTerm2', TERM_PROGRAM: 'vscode' }, '', 'ask'],
  ['auto', { TERM_PROGRAM: 'iTerm.app', ZELLIJ: '0' }, '', 'ask'],
  ['auto', { TERM: 'xterm-kitty', ZELLIJ: '0' }, '', 'ask'],
  ['auto', { TERM: 'xterm', TERM_PROGRAM: 'WezTerm', STY: '1.a' }, '', 'blocks'],
  ['sixel', { TERM: 'xterm-kitty' }, '', 'sixel'],
  ['auto', { TMUX: '1' }, 'off kitty(0.35.2)', 'blocks'],
  ['auto', { TMUX: '1' }, 'on kitty(0.26.5)', 'blocks'],
  ['auto', { TMUX: '1' }, 'on kitty(0.35.2)', 'kitty-tmux'],
])('graphics for %s in %j %s', (choice, environment, answer, wanted) =>
  expect(detectGraphics(choice, environment, () => answer)).toBe(wanted),
);

test("a demo's output keeps its colours, drops other escapes, and is bounded", () => {
  const tail = new OutputTail();
  tail.add('x\n'.repeat(500));
  for (const text of ['\x1b[3', '1mred\x1b[2J\x1b]0;title\x07\x1b[0m\r\n', '10%\r', '99%\n']) tail.add(text);
  expect(tail.rows().slice(-2)).toEqual([[span('red', { color: 'red' })], [span('99%')]]);
  expect(tail.rows().map(rowText)).toHaveLength(502 - tail.dropped);
  expect(tail.dropped).toBeGreaterThan(290);
});

describe('encodings', () => {
  test.each([
    ['Windows-1252', '# Café\n\nÇa coûte 5 € – “déjà vu”, größer, Ångström'],
    ['Windows-1252', 'naïve'],
    ['Windows-1252', 'Informação e ações: não há opções'],
    ['Shift_JIS', '# はじめに\n\nこれは日本語のスライドです。'],
    ['GBK', '# 简介\n\n这是一个中文的演示文稿，我们今天讨论终端。'],
    ['Windows-1251', '# Введение\n\nЭто слайд на русском языке.'],
    ['Windows-1251', '# Привет'],
    ['EUC-KR', '# 소개\n\n이것은 한국어로 된 발표 자료입니다.'],
  ])('%s is recognised in %j', (encoding, text) =>
    expect(decodeText(iconv.encode(text, encoding))).toMatchObject({ text, encoding, guessed: true }),
  );

  test.each(['UTF-8', 'UTF-16LE', 'UTF-16BE'])('%s is certain, with or without a mark', (encoding) => {
    for (const addBOM of [true, false])
      expect(decodeText(iconv.encode('# Café 日本', encoding, { addBOM }))).toMatchObject({
        text: '# Café 日本',
        guessed: false,
      });
  });

  test('a stray byte does not spoil a UTF-8 file', () => {
    expect(decodeText(Buffer.concat([Buffer.from('日本語です '), Buffer.from('café', 'latin1')]))).toMatchObject({
      text: '日本語です café',
      guessed: true,
    });
  });

  test('binary data is not text', () =>
    expect(decodeText(Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01', 'latin1'))).toBeUndefined());
});
