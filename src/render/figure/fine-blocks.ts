import { type Span, span } from '../../terminal/rows.js';
import { type Color, fromRgb, type Rgb, toRgb } from '../../theme/color.js';

/** By the parts that are inked: 1 is the top left, 2 the top right, 4 the next on the left, and so on. */
export const QUADRANTS = ' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█';
const [LEFT_HALF, RIGHT_HALF] = [21, 42];

/** Unicode's sextants are in the same order, without the two that were half blocks already. */
function sextant(parts: number): string {
  if (parts === LEFT_HALF || parts === RIGHT_HALF) return parts === LEFT_HALF ? '▌' : '▐';
  return String.fromCodePoint(0x1fb00 + parts - 1 - Number(parts > LEFT_HALF) - Number(parts > RIGHT_HALF));
}

export function meanOf(colors: readonly Rgb[]): Rgb {
  const mean = (channel: 0 | 1 | 2): number => colors.reduce((total, rgb) => total + rgb[channel], 0) / colors.length;
  return [mean(0), mean(1), mean(2)];
}

/** A cell in two colours, from its four or six parts, row by row. A clear part has no colour. Nothing if all are alike. */
export function fineCell(parts: readonly (Color | undefined)[]): Span | undefined {
  const colors = parts.flatMap((color) => (color ? [toRgb(color)] : []));
  let isInk = parts.map(Boolean);
  if (colors.length === parts.length) {
    // The parts are divided in the middle of the channel in which they differ most.
    const ranges = ([0, 1, 2] as const).map((channel) => {
      const values = colors.map((rgb) => rgb[channel]);
      return { values, low: Math.min(...values), high: Math.max(...values) };
    });
    const { values, low, high } = ranges.reduce((best, next) =>
      next.high - next.low > best.high - best.low ? next : best,
    );
    isInk = values.map((value) => value > (low + high) / 2);
  }
  const inked = isInk.reduce((bits, isOn, index) => bits | (Number(isOn) << index), 0);
  if (inked === 0) return undefined;
  const colorOf = (side: boolean): Color | undefined => {
    const own = parts.flatMap((color, index) => (color && isInk[index] === side ? [toRgb(color)] : []));
    return own.length > 0 ? fromRgb(meanOf(own)) : undefined;
  };
  const background = colorOf(false);
  const text = parts.length === 4 ? (QUADRANTS[inked] as string) : sextant(inked);
  return span(text, { color: colorOf(true), ...(background && { background }) });
}

/** The greatest difference in one channel between two colours. */
export function distance(first: Color | undefined, second: Color | undefined): number {
  if (!first || !second) return first === second ? 0 : 255;
  const [one, other] = [toRgb(first), toRgb(second)];
  return Math.max(Math.abs(one[0] - other[0]), Math.abs(one[1] - other[1]), Math.abs(one[2] - other[2]));
}
