import type { Alignment } from '../deck/tree.js';
import { remember } from '../deck/values.js';
import { BoundedCache } from '../runtime/bounded-cache.js';
import type { Color } from '../theme/color.js';
import type { Style } from '../theme/theme.js';
import { graphemes, graphemeWidth, isNarrow, textWidth } from './width.js';

export type Span = { readonly text: string; readonly style: Style };
/** One line of the screen. */
export type Row = readonly Span[];
export type Size = { readonly columns: number; readonly rows: number };
export type Rectangle = {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
};

export const PLAIN: Style = {};

export function span(text: string, style: Style = PLAIN): Span {
  return { text, style };
}

// A repeated string is a tree of pieces, which is copied out when first read. A slice of this one is not.
const BLANKS = Buffer.alloc(1000, ' ').toString();

export function blank(width: number, style: Style = PLAIN): Span {
  return { text: width <= BLANKS.length ? BLANKS.slice(0, Math.max(0, width)) : ' '.repeat(width), style };
}

export function rowWidth(row: Row): number {
  let width = 0;
  for (const { text } of row) width += textWidth(text);
  return width;
}

export function rowText(row: Row): string {
  let joined = '';
  for (const { text } of row) joined += text;
  return joined;
}

// Spans that shared a style go on sharing one, so that it is stored and encoded once.
const underlaid = new WeakMap<Style, WeakMap<Style, Style>>();

const grounds = new BoundedCache<Color, Style>(64);

/** A style of only a background. It is the same one each time, so `underlay` knows it. */
export function groundOf(background: Color): Style {
  return grounds.get(background, () => ({ background }));
}

/** `base` shows wherever a span sets nothing of its own. */
export function underlay(row: Row, base: Style): Span[] {
  const merged = remember(underlaid, base, () => new WeakMap([[PLAIN, base]]));
  return row.map(({ text, style }) => ({
    text,
    style: merged.get(style) ?? remember(merged, style, () => ({ ...base, ...style })),
  }));
}

/** The cells from `start` up to `end`. Half of a wide character becomes a blank. */
export function sliceRow(row: Row, start: number, end = Infinity): Span[] {
  const sliced: Span[] = [];
  let column = 0;
  for (const piece of row) {
    if (column >= end) break;
    const width = textWidth(piece.text);
    if (column >= start && column + width <= end) sliced.push(piece);
    else if (column + width > start)
      sliced.push(span(sliceText(piece.text, Math.max(0, start - column), end - column), piece.style));
    column += width;
  }
  return sliced;
}

function sliceText(text: string, start: number, end: number): string {
  if (isNarrow(text)) return text.slice(start, end);
  let sliced = '';
  let column = 0;
  for (const cluster of graphemes(text)) {
    const next = column + graphemeWidth(cluster);
    sliced +=
      column >= start && next <= end ? cluster : ' '.repeat(Math.max(0, Math.min(next, end) - Math.max(column, start)));
    column = next;
  }
  return sliced;
}

export function alignmentOffset(spare: number, align: Alignment | null | undefined): number {
  return Math.max(0, align === 'center' ? Math.floor(spare / 2) : align === 'right' ? spare : 0);
}

/** The row at exactly `width` cells. */
export function fitRow(row: Row, width: number, align?: Alignment | null, style: Style = PLAIN): Row {
  const spare = width - rowWidth(row);
  if (spare <= 0) return spare === 0 ? row : sliceRow(row, 0, width);
  const before = alignmentOffset(spare, align);
  return [blank(before, style), ...row, blank(spare - before, style)];
}

/** Shortens a label, with a mark to show it. Never for a slide's content, which wraps. */
export function truncateRow(row: Row, width: number, mark: string): Row {
  if (rowWidth(row) <= width) return row;
  if (width <= mark.length) return [];
  const kept = sliceRow(row, 0, width - mark.length);
  return [...kept, span(mark, kept.at(-1)?.style)];
}

/** Draws `patch` over the row, from `left`. */
export function overwrite(row: Row, left: number, patch: Row): Row {
  return [...fitRow(sliceRow(row, 0, left), left), ...patch, ...sliceRow(row, left + rowWidth(patch))];
}
