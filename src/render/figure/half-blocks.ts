import type { Look } from '../../compose/look.js';
import { remember, sum } from '../../deck/values.js';
import { BoundedCache } from '../../runtime/bounded-cache.js';
import { type Row, type Size, type Span, span } from '../../terminal/rows.js';
import { type Color, fromRgb, toRgb } from '../../theme/color.js';
import type { Picture, Pixels } from '../media-types.js';
import { backingOf, isLineArt } from './artwork.js';
import { distance, fineCell, meanOf } from './fine-blocks.js';

/** The average colour of a patch, over the background. Nothing for a clear patch on the terminal's own background. */
function average(
  { width, height, data }: Pixels,
  column: number,
  row: number,
  grid: Size,
  background: Color | undefined,
): Color | undefined {
  const left = Math.floor((column * width) / grid.columns);
  const top = Math.floor((row * height) / grid.rows);
  const right = Math.max(left + 1, Math.floor(((column + 1) * width) / grid.columns));
  const bottom = Math.max(top + 1, Math.floor(((row + 1) * height) / grid.rows));
  let [red, green, blue, alpha] = [0, 0, 0, 0];
  for (let line = top; line < bottom; line++) {
    for (let offset = 4 * (line * width + left); offset < 4 * (line * width + right); offset += 4) {
      const opacity = (data[offset + 3] ?? 0) / 255;
      red += (data[offset] ?? 0) * opacity;
      green += (data[offset + 1] ?? 0) * opacity;
      blue += (data[offset + 2] ?? 0) * opacity;
      alpha += opacity;
    }
  }
  const count = (right - left) * (bottom - top);
  if (!background) return alpha < count / 2 ? undefined : fromRgb([red / alpha, green / alpha, blue / alpha]);
  const ground = toRgb(background);
  const over = (value: number, under: number): number => (value + under * (count - alpha)) / count;
  return fromRgb([over(red, ground[0]), over(green, ground[1]), over(blue, ground[2])]);
}

function cell(upper: Color | undefined, lower: Color | undefined, ascii: boolean): Span {
  if (ascii) return span(' ', upper ? { background: upper } : {});
  if (upper) return span('▀', lower ? { color: upper, background: lower } : { color: upper });
  return lower ? span('▄', { color: lower }) : span(' ');
}

/** An image as text, with a span for each cell. A cell shows two pixels, one above the other. */
export function cellsOf(pixels: Pixels, size: Size, { theme, ascii }: Look): Row[] {
  const grid = { columns: size.columns, rows: 2 * size.rows };
  return Array.from({ length: size.rows }, (_, row) =>
    Array.from({ length: size.columns }, (_, column) =>
      cell(
        average(pixels, column, 2 * row, grid, theme.background),
        average(pixels, column, 2 * row + 1, grid, theme.background),
        ascii,
      ),
    ),
  );
}

/** Neighbours that differ by this much are an edge, which one colour for both would smear. */
const EDGE = 48;
/** Art with fewer such cells is drawn well enough by half blocks. */
const SMEARED_SHARE = 0.04;
/** Broad shapes keep their form, so art taller than a logo needs this share of its ink smeared. */
const LINES_SHARE = 0.25;
const LOGO_ROWS = 6;
/** A logo of which the cells lose more than this share of the detail cannot be made out. */
const MOST_LOST = 0.5;
const SAMPLES_ACROSS = 4;

const hasFineBlocks = ({ design, ascii, depth }: Look): boolean => design.compose && !ascii && depth !== '16';

/** The cells that show something, taking the commonest for the ground. */
function countInked(rows: readonly Row[]): number {
  const counts = new Map<string, number>();
  let [all, ground] = [0, 0];
  for (const { style } of rows.flat()) {
    const key = `${style.color} ${style.background}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    [all, ground] = [all + 1, Math.max(ground, count)];
  }
  return all - ground;
}

/** Draws the cells with an edge in them as quadrants or sextants, if enough have one. */
function sharpened(rows: Row[], pixels: Pixels, size: Size, { theme, hasSextants }: Look): Row[] {
  const down = hasSextants ? 3 : 2;
  const grid = { columns: 2 * size.columns, rows: down * size.rows };
  let smeared = 0;
  const sharp = rows.map((cells, row) =>
    cells.map((half, column) => {
      const parts = Array.from({ length: 2 * down }, (_, part) =>
        average(pixels, 2 * column + (part % 2), down * row + (part >> 1), grid, theme.background),
      );
      const isSmeared = parts.some((color, part) => part % 2 === 1 && distance(color, parts[part - 1]) >= EDGE);
      if (isSmeared) smeared++;
      const hasEdge = isSmeared || (down === 3 && parts.some((color) => distance(color, parts[0]) >= EDGE));
      return (hasEdge && fineCell(parts)) || half;
    }),
  );
  if (smeared < SMEARED_SHARE * size.columns * size.rows) return rows;
  return size.rows <= LOGO_ROWS || smeared >= LINES_SHARE * countInked(rows) ? sharp : rows;
}

function drawn(pixels: Pixels, size: Size, look: Look, isStill: boolean): Row[] {
  if (pixels.width * pixels.height > 1) {
    const rows = cellsOf(pixels, size, look);
    return isStill && hasFineBlocks(look) && isLineArt(pixels) ? sharpened(rows, pixels, size, look) : rows;
  }
  // One pixel stands in for a thumbnail that is yet to come.
  return cellsOf(pixels, { columns: 1, rows: size.rows }, look).map((row) =>
    row.map(({ text, style }) => span(text.repeat(size.columns), style)),
  );
}

/** A slide is often composed again, and thousands of cells take longer than all its text. */
const recent = new BoundedCache<Pixels, { key?: string; rows?: Row[] }>(8);

/** An image as text, in which a span may cover several cells. */
export function halfBlocks(pixels: Pixels, size: Size, look: Look, isStill = false): readonly Row[] {
  const key = [
    size.columns,
    size.rows,
    look.theme.background,
    look.ascii,
    hasFineBlocks(look),
    look.hasSextants,
  ].join();
  const entry = recent.get(pixels, () => ({}));
  if (!entry.rows || entry.key !== key) [entry.key, entry.rows] = [key, drawn(pixels, size, look, isStill)];
  return entry.rows;
}

/** A picture as text: on its backing if it needs one, and in finer blocks if it is line art. */
export function pictureBlocks(picture: Picture, size: Size, look: Look): readonly Row[] {
  const background = backingOf(picture, look);
  const own = background ? { ...look, theme: { ...look.theme, background } } : look;
  return halfBlocks(picture.thumbnail, size, own, !picture.animation);
}

const coarse = new WeakMap<Pixels, Map<string, boolean>>();

/** Whether line art has most of its detail inside the parts of a cell, so that no blocks can show it at this size. */
export function isTooCoarse(picture: Picture, size: Size, look: Look): boolean {
  const { thumbnail } = picture;
  if (!look.design.compose || !isLineArt(thumbnail)) return false;
  const ground = backingOf(picture, look) ?? look.theme.background ?? (look.isOnLight ? '#ffffff' : '#000000');
  const grid = { columns: 2 * size.columns, rows: (look.hasSextants ? 3 : 2) * size.rows };
  const spreadAt = (scale: number): number => {
    const [columns, rows] = [scale * grid.columns, scale * grid.rows];
    const colors = Array.from({ length: columns * rows }, (_, index) =>
      toRgb(average(thumbnail, index % columns, Math.floor(index / columns), { columns, rows }, ground) as Color),
    );
    const mean = meanOf(colors);
    return sum(colors.map((rgb) => sum(rgb.map((value, at) => (value - (mean[at] as number)) ** 2)))) / colors.length;
  };
  const verdicts = remember(coarse, thumbnail, () => new Map());
  const key = [grid.columns, grid.rows, ground].join();
  if (!verdicts.has(key)) verdicts.set(key, spreadAt(1) < (1 - MOST_LOST) * spreadAt(SAMPLES_ACROSS));
  return verdicts.get(key) as boolean;
}
