import type { Look } from '../../compose/look.js';
import { BoundedCache } from '../../runtime/bounded-cache.js';
import { type Row, type Size, type Span, span } from '../../terminal/rows.js';
import { type Color, fromRgb, toRgb } from '../../theme/color.js';
import type { Pixels } from '../media-types.js';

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

function drawn(pixels: Pixels, size: Size, look: Look): Row[] {
  if (pixels.width * pixels.height > 1) return cellsOf(pixels, size, look);
  // One pixel stands in for a thumbnail that is yet to come.
  return cellsOf(pixels, { columns: 1, rows: size.rows }, look).map((row) =>
    row.map(({ text, style }) => span(text.repeat(size.columns), style)),
  );
}

/** A slide is often composed again, and thousands of cells take longer than all its text. */
const recent = new BoundedCache<Pixels, { key?: string; rows?: Row[] }>(4);

/** An image as text, in which a span may cover several cells. */
export function halfBlocks(pixels: Pixels, size: Size, look: Look): readonly Row[] {
  const key = `${size.columns} ${size.rows} ${look.theme.background} ${look.ascii}`;
  const entry = recent.get(pixels, () => ({}));
  if (!entry.rows || entry.key !== key) [entry.key, entry.rows] = [key, drawn(pixels, size, look)];
  return entry.rows;
}
