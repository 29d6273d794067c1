import type { Finding } from '../deck/diagnostics.js';
import type { Slide } from '../deck/tree.js';
import { sum } from '../deck/values.js';
import type { Layout } from '../render/layout/layout-slide.js';
import type { Size } from '../terminal/rows.js';

export function rowCount(rows: number): string {
  return `${rows} ${rows === 1 ? 'row' : 'rows'}`;
}

/** What becomes of a slide's diagrams where there are pixels. */
export function adviceOf(inPixels: Layout | undefined): string {
  if (inPixels?.over === 0) return ' as text; where there are pixels, its diagram is scaled to fit';
  const marks = inPixels?.landmarks.filter(({ kind }) => kind === 'diagram' || kind === 'part') ?? [];
  // Without its diagrams, it would fit.
  const isAtFault = inPixels && sum(marks.map(({ height }) => height)) > inPixels.over;
  return `${isAtFault ? ", even in pixels, where its diagram's labels would be under half the size of the text" : ''}; shorten it, or split it`;
}

export function overflowFinding(
  { line, file }: Slide,
  number: number,
  rows: number,
  size: Size,
  advice = adviceOf(undefined),
): Finding {
  const message = `slide ${number} overflows ${size.columns}x${size.rows} by ${rowCount(rows)}${advice}`;
  return { code: 'overflow', message, line, file };
}
