import type { Look } from '../../compose/look.js';
import { remember } from '../../deck/values.js';
import { blank, type Rectangle, type Row, type Size, type Span, span } from '../../terminal/rows.js';
import { graphemes, graphemeWidth, textWidth } from '../../terminal/width.js';
import { blend, type Color, fromRgb, toHex, toRgb } from '../../theme/color.js';
import { PICTURE_SHARE } from '../../theme/recolor.js';
import type { Style } from '../../theme/theme.js';
import { cellsOf } from '../figure/half-blocks.js';
import type { Pixels } from '../media-types.js';
import type { Ground } from './background-colors.js';

/** The middle of an image, in the shape of a screen whose cells are twice as tall as wide. */
function cropped({ width, height, data }: Pixels, { columns, rows }: Size): Pixels {
  const scale = Math.min(width / columns, height / (2 * rows));
  const [across, down] = [Math.max(1, Math.round(columns * scale)), Math.max(1, Math.round(2 * rows * scale))];
  const [left, top] = [Math.floor((width - across) / 2), Math.floor((height - down) / 2)];
  const kept = new Uint8Array(4 * across * down);
  for (let line = 0; line < down; line++) {
    const start = 4 * ((top + line) * width + left);
    kept.set(data.subarray(start, start + 4 * across), 4 * line * across);
  }
  // Drawn faintly over the background, it is dimmed.
  for (let alpha = 3; alpha < kept.length; alpha += 4) kept[alpha] = (kept[alpha] as number) * PICTURE_SHARE;
  return { width: across, height: down, data: kept };
}

/** A cell has one background, so a letter stands on the mean of the two pixels that it hides. */
function meanOf({ style: { color, background } }: Span): Color | undefined {
  return color && background ? blend(color, background, 0.5) : background;
}

/** The styles of the cells that show a slide's image. Rows are cut and marked on their way, but keep their styles. */
const onBackdrop = new WeakMap<Style, 'empty' | 'text'>();
const uncovered = new WeakMap<Row, Row>();

/** The rows with no background where they had the slide's image, so that real pixels behind them show. */
export function withoutBackdrop(rows: readonly Row[]): Row[] {
  const uncover = (part: Span): Span => {
    const kind = onBackdrop.get(part.style);
    if (kind !== 'text') return kind ? blank(textWidth(part.text)) : part;
    const { background: _, ...style } = part.style;
    return span(part.text, style);
  };
  return rows.map((row) => remember(uncovered, row, () => row.map(uncover)));
}

/** How the helper is to prepare the image behind a slide. */
export function dimmedOn(background: Color): { share: number; background: Color } {
  return { share: PICTURE_SHARE, background: toHex(background) };
}

function overRow(row: Row, cells: Row, plain: Color | undefined): Row {
  let column = 0;
  return row.flatMap(({ text, style }) =>
    graphemes(text).map((cluster) => {
      const cell = cells[column];
      column += graphemeWidth(cluster);
      if (!cell || style.background !== plain || style.inverse) return span(cluster, style);
      const isEmpty = cluster === ' ' && !style.underline && !style.strike && !style.link;
      const drawn = isEmpty ? cell : span(cluster, { ...style, background: meanOf(cell) });
      onBackdrop.set(drawn.style, isEmpty ? 'empty' : 'text');
      return drawn;
    }),
  );
}

/** Large text has one background, which would show as a patch. A band across the screen looks meant. */
function withBands(cells: readonly Row[], large: readonly Rectangle[]): readonly Row[] {
  const isInBand = (index: number): boolean => large.some(({ top, height }) => index >= top && index < top + height);
  const colors = cells.flatMap((row, index) => (isInBand(index) ? row.flatMap((cell) => meanOf(cell) ?? []) : []));
  if (colors.length === 0) return cells;
  const channels = colors.map(toRgb);
  const mean = (channel: 0 | 1 | 2): number => channels.reduce((sum, rgb) => sum + rgb[channel], 0) / colors.length;
  const band = span(' ', { background: fromRgb([mean(0), mean(1), mean(2)]) });
  return cells.map((row, index) => (isInBand(index) ? row.map(() => band) : row));
}

/** Rows of a screen, from `top` on, with the slide's image wherever they have no background of their own. */
export function overBackdrop(
  rows: readonly Row[],
  top: number,
  size: Size,
  look: Look,
  ground?: Ground,
  large: readonly Rectangle[] = [],
): readonly Row[] {
  if (!ground?.pixels || rows.length === 0) return rows;
  const cells = withBands(cellsOf(cropped(ground.pixels, size), size, look), large);
  return rows.map((row, index) => overRow(row, cells[top + index] ?? [], look.theme.background));
}
