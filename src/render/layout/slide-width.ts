import type { Look } from '../../compose/look.js';
import type { Block } from '../../deck/tree.js';
import { clamp } from '../../deck/values.js';
import { cellsOf } from '../../design/design.js';
import type { Media } from '../media-types.js';
import { NARROWEST_LAYOUT, widthInsideMargins } from '../screen/geometry.js';
import { neededWidth } from './needed-width.js';

const WIDEST_SLIDE = 140;
const READABLE_WIDTH = 88;
const GROWING_SHARE = 0.8;
const NARROWEST_BETWEEN_MARGINS = 20;
const LEAST_MARGIN = 2;

/** The widths that a slide may have on one screen. */
export type Widths = {
  /** What slides share, so that they line up. */
  readonly usual: number;
  /** For code and columns that need more. */
  readonly widest: number;
  /** For a slide that would otherwise be too tall. */
  readonly squeezed: number;
  /** Where a slide starts, if the design's margins say. Otherwise it is centred. */
  readonly left?: number;
};

export function widthsOf({ design, contentWidth }: Look, columns: number): Widths {
  const inside = widthInsideMargins(columns);
  const fixed = (width: number, left?: number): Widths => ({ usual: width, widest: width, squeezed: width, left });
  if (contentWidth !== undefined) return fixed(Math.min(inside, contentWidth));
  const { left: before, right: after = before } = design.margin;
  const [left, right] = [cellsOf(before ?? after ?? 0, columns), cellsOf(after ?? 0, columns)];
  if (after !== undefined && columns - left - right >= NARROWEST_BETWEEN_MARGINS)
    return fixed(columns - left - right, left);

  const { width } = design;
  const usual =
    typeof width === 'string' && width !== 'auto'
      ? clamp(cellsOf(width, columns), Math.min(inside, NARROWEST_BETWEEN_MARGINS), Math.max(NARROWEST_LAYOUT, columns))
      : Math.min(inside, width === 'auto' ? Math.max(READABLE_WIDTH, Math.round(columns * GROWING_SHARE)) : width);
  const widest = Math.max(usual, design.title.pinned ? inside : Math.min(inside, WIDEST_SLIDE));
  return { usual, widest, squeezed: Math.max(widest, columns - 2 * LEAST_MARGIN) };
}

export function slideWidth(blocks: readonly Block[], { usual, widest }: Widths, look: Look, media: Media): number {
  return widest <= usual ? usual : clamp(neededWidth(blocks, look, media), usual, widest);
}
