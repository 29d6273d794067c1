import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import jsQR from 'jsqr';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { Emulator } from '../../support/emulator.js';
import { fence, folderWith, run, runWith } from '../../support/program.js';

const ADDRESS = 'https://example.org/talk?é=1';
const deck = (source = fence('qr', ADDRESS)) => ({ 'deck.md': `# Scan\n\n${source}\n` });
const HALVES = { '█': [true, true], '▀': [true, false], '▄': [false, true], '#': [true, true] };

const scan = (data, width, height) =>
  jsQR(new Uint8ClampedArray(data), width, height, { inversionAttempts: 'dontInvert' })?.data;

function isLight(color, isRgb) {
  return isRgb ? ((color >> 8) & 255) > 128 : [7, 15, 231].includes(color) || color > 243;
}

/** Scans printed cells, each as two squares, on a terminal with a dark or a light background of its own. */
async function scanCells(output, onLight) {
  const [columns, rows, size] = [100, 50, 4];
  const screen = new Emulator(columns, rows);
  await screen.feed(output.replaceAll('\n', '\r\n'));
  const [width, height] = [columns * size, rows * 2 * size];
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < columns; x++) {
      const cell = screen.terminal.buffer.active.getLine(Math.floor(y / size / 2)).getCell(x);
      const isInk = Boolean(HALVES[cell.getChars()]?.[Math.floor(y / size) % 2]) !== Boolean(cell.isInverse());
      const ink = cell.isFgDefault() ? !onLight : isLight(cell.getFgColor(), cell.isFgRGB());
      const paper = cell.isBgDefault() ? onLight : isLight(cell.getBgColor(), cell.isBgRGB());
      data.fill((isInk ? ink : paper) ? 255 : 0, 4 * (y * width + x * size), 4 * (y * width + (x + 1) * size));
    }
  }
  return scan(data, width, height);
}

test.each(['dark', 'light'].flatMap((theme) => ['truecolor', '256', '16', 'never'].map((color) => [theme, color])))(
  'the cells scan in the %s theme with --color %s, with and without --ascii',
  { tags: 'broad' },
  async (theme, color) => {
    for (const ascii of [[], ['--ascii']]) {
      const flags = ['--theme', theme, '--color', color, '--width', '100', ...ascii];
      const { stdout } = await runWith(deck(), ['print', 'deck.md', ...flags]);
      expect(await scanCells(stdout, theme === 'light')).toBe(ADDRESS);
    }
  },
);

test.each(['png', 'svg', 'html'])('the code in a %s export scans', async (format) => {
  const cwd = folderWith(deck());
  await run(['export', 'deck.md', '-o', `out.${format}`, '--size', '80x24'], { cwd });
  const file = readFileSync(join(cwd, `out.${format}`));
  const alone = () => /<svg role.*?<\/svg>/.exec(file)[0].replace('<svg', '<svg width="400" height="400"');
  const image = sharp(format === 'html' ? Buffer.from(alone()) : file);
  const { data, info } = await image.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  expect(scan(data, info.width, info.height)).toBe(ADDRESS);
});

test("lookatme's columns stand side by side, with their captions", async () => {
  const yaml = 'columns:\n  - data: one\n    caption: First\n  - data: two\n  - data: three\n    autocaption: false';
  const { stdout } = await runWith(deck(fence('qrcode-ex', yaml)), ['print', 'deck.md', '--width', '120']);
  expect(stdout).toMatch(/First +two/);
  expect(stdout).not.toContain('three');
});

test.each([
  [fence('qr', ADDRESS), '80x12', /shown as text: it needs \d+ rows/],
  [fence('qr', ADDRESS), '24x40', /shown as text: it needs \d+ columns/],
  [fence('qr', ''), '80x24', /it has no data/],
  [fence('qr', 'x'.repeat(3000)), '80x24', /over the limit of 2331 bytes/],
  [fence('qrcode-ex', 'words'), '80x24', /it takes YAML/],
])('a code that cannot be drawn has a finding (%#)', { tags: 'broad' }, async (source, size, message) => {
  const { stdout, stderr } = await runWith(deck(source), ['check', 'deck.md', '--size', size]);
  expect(stdout + stderr).toMatch(message);
});
