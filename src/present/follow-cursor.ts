import type { Place } from '../deck/tree.js';
import { plainText } from '../deck/walk.js';
import { placeOfLine } from '../load/source-places.js';
import type { Size } from '../terminal/rows.js';
import type { Show } from './show.js';
import type { Position } from './state/state.js';

/** As much of a block as is sure to be on one row. */
const OPENING_LENGTH = 16;

/** The stop that shows a line of source. */
export function positionOfLine(show: Show, place: Place, size: Size): Position {
  const { slide, step, node } = placeOfLine(show.loaded, place);
  const { stops, pages } = show.layout(slide, size);
  const lines = node?.type === 'code' ? node.value.split('\n') : [];
  const words =
    lines[(place.line ?? 0) - ((node && 'line' in node && node.line) || 0) - 1] ?? (node ? plainText([node]) : '');
  const opening = words.trim().slice(0, OPENING_LENGTH);
  const page = pages.length > 1 && opening ? show.stopShowing(slide, opening, size).page : 0;
  return { slide, ...(stops.find((stop) => stop.step >= step && stop.page >= page) ?? { step, page }) };
}
