import type { Look } from '../../compose/look.js';
import {
  alignmentOffset,
  blank,
  overwrite,
  type Rectangle,
  type Row,
  rowWidth,
  sliceRow,
} from '../../terminal/rows.js';
import type { Style } from '../../theme/theme.js';
import type { LargeText } from './frame.js';

/** A slide's, a box's and inline code's. */
const MOST_PLAIN_BACKGROUNDS = 3;

/** The colours that a line stands on, which a box or a slide may have changed from the theme's. */
export function groundOf(rows: readonly Row[], { left, top, width, height }: Rectangle): Style {
  const row = rows[top + height - 1] ?? [];
  const column = Math.max(0, Math.min(rowWidth(row), left + width) - 1);
  const { color, background } = sliceRow(row, column, column + 1)[0]?.style ?? {};
  return { ...(color && { color }), ...(background && { background }) };
}

/** Whether a line stands on a slide's image, where each cell has a background of its own. */
export function isOnPicture(rows: readonly Row[], { left, top, width, height }: Rectangle): boolean {
  const cells = rows.slice(top, top + height).flatMap((row) => sliceRow(row, Math.max(0, left), left + width));
  return new Set(cells.map(({ style }) => style.background)).size > MOST_PLAIN_BACKGROUNDS;
}

/** Clears the bold text or block letters where something larger will go. */
export function withoutStandIns(rows: readonly Row[], lines: readonly Rectangle[]): Row[] {
  const cleared = [...rows];
  for (const line of lines) {
    const ground = groundOf(rows, line);
    const keepsCells = isOnPicture(rows, line);
    for (let index = line.top; index < Math.min(rows.length, line.top + line.height); index++) {
      const row = cleared[index] ?? [];
      const [start, end] = [Math.max(0, line.left), Math.min(rowWidth(row), line.left + line.width)];
      if (end <= start) continue;
      const blanks = keepsCells
        ? sliceRow(row, start, end).map((cell) => blank(rowWidth([cell]), { background: cell.style.background }))
        : [blank(end - start, ground)];
      cleared[index] = overwrite(row, start, blanks);
    }
  }
  return cleared;
}

/** The cells that a line's type takes at a scale. A cover's block letters may leave it more room than it needs. */
export function typeArea(line: LargeText, scale: number, { design }: Look): Rectangle {
  const [width, height] = [Math.ceil(rowWidth(line.text) * scale), Math.ceil(scale)];
  const align = design.cover.align;
  return {
    left: line.left + alignmentOffset(line.width - width, align),
    top: line.top + Math.floor((line.height - height) / 2),
    width,
    height,
  };
}
