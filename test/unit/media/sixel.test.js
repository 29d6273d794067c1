import fc from 'fast-check';
import sharp from 'sharp';
import sixel from 'sixel';
import { expect, test } from 'vitest';
import { scaleOpened } from '../../../src/media/images/images.js';
import { encodeSixel, UNDRAWN } from '../../../src/media/images/sixel.js';
import { settings } from '../../support/generators.js';

const decoded = (bytes) => sixel.decode(/q([^\x1b]*)\x1b\\$/.exec(Buffer.from(bytes).toString())[1], { fillColor: 0 });
const raw = (width, height, colorAt) =>
  Buffer.from(Array.from({ length: width * height }, (_, at) => colorAt(at % width, Math.floor(at / width))).flat());
const asSixel = async (data, width, height) => {
  const image = sharp(data, { raw: { width, height, channels: 3 } });
  return decoded((await scaleOpened(image, { width, height, format: 'sixel' })).bytes).data8;
};

test('another decoder reads back each pixel, with runs, gaps and undrawn ones', () => {
  const palette = [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
  ];
  const runs = fc.array(fc.tuple(fc.constantFrom(0, 1, 2, UNDRAWN), fc.integer({ min: 1, max: 14 })), { minLength: 1 });
  fc.assert(
    fc.property(runs, fc.integer({ min: 1, max: 130 }), fc.integer({ min: 1, max: 20 }), (pattern, width, height) => {
      const cycle = pattern.flatMap(([index, length]) => Array(length).fill(index));
      const indices = Uint16Array.from({ length: width * height }, (_, at) => cycle[at % cycle.length]);
      const { data8 } = decoded(encodeSixel({ width, height, palette, indices }));
      const expected = [...indices].flatMap((index) => (index === UNDRAWN ? [0, 0, 0, 0] : [...palette[index], 255]));
      expect(Buffer.from(data8).equals(Buffer.from(expected))).toBe(true);
    }),
    settings(200),
  );
});

test('a photograph keeps its colours', async () => {
  const data = raw(300, 240, (x, y) => [(x * 255) / 300, y, 100 + ((x * 7 + y * 13) % 9)]);
  const shown = await asSixel(data, 300, 240);
  const error = data.reduce((total, value, at) => total + Math.abs(value - shown[at + Math.floor(at / 3)]), 0);
  expect(error / data.length).toBeLessThan(5);
});

test("a chart keeps a mark that a photograph's sample would miss", { tags: 'broad' }, async () => {
  const data = raw(900, 600, (x, y) => (x === 402 && y === 301 ? [255, 0, 0] : [255, 255, 255]));
  const at = 4 * (301 * 900 + 402);
  expect([...(await asSixel(data, 900, 600)).subarray(at, at + 3)]).toEqual([255, 0, 0]);
});
