import type { Design } from '../../design/design.js';
import type { Size } from '../../terminal/rows.js';

/** Narrower screens are laid out at this width and cropped. */
export const NARROWEST_LAYOUT = 2;
/** From this height on, a logo gets a third row. */
const ROOMY_ROWS = 24;

/** The width left after margins, which shrink with the screen. */
export function widthInsideMargins(columns: number): number {
  const margin = columns >= 110 ? 6 : columns >= 70 ? 4 : columns >= 40 ? 2 : columns >= 30 ? 1 : 0;
  return Math.max(NARROWEST_LAYOUT, columns - 2 * margin);
}

/** How a frame's rows are shared out. Below the content come a row for the "more" mark, and the footer. */
export type Geometry = {
  readonly top: number;
  readonly content: number;
  readonly mark: number;
  readonly footer: number;
};

export function geometryOf({ rows }: Size, { design }: { readonly design: Design }): Geometry {
  const roomy = rows >= 36 ? 3 : rows >= 28 ? 2 : rows >= 14 ? 1 : 0;
  // A pinned title cannot move up for a tall slide, so it starts higher on all of them.
  const top = Math.min(
    design.margin.top ?? (design.title.pinned && roomy > 1 ? roomy - 1 : roomy),
    Math.floor(rows / 4),
  );
  const footer = design.footer.logo && rows >= ROOMY_ROWS ? 3 : rows >= 10 ? 2 : rows >= 5 ? 1 : 0;
  const mark = rows >= 2 ? 1 : 0;
  return { top, content: Math.max(1, rows - top - mark - footer), mark, footer };
}
