import { visibleRows } from '../../render/screen/frame.js';
import type { Row, Size } from '../../terminal/rows.js';
import type { Show } from '../show.js';
import type { Position } from '../state/state.js';
import { type PanelOptions, panel, panelInside } from './panel.js';

/** The row of a preview that is as far down as a later page of the audience's screen, or the row of a step. */
function rowShowing(
  { landmarks, rows }: ReturnType<Show['layoutIn']>,
  { step, page }: Position,
  { rows: height }: Size,
): number {
  const revealed = landmarks.filter((mark) => (mark.kind === 'reveal' || mark.kind === 'focus') && mark.step === step);
  const [first] = revealed;
  if (page > 0 && !first) return Math.min(rows.length, page * height);
  const top = first ? first.top + (first.kind === 'focus' ? first.row : 0) : 0;
  return Math.min(top, top + (first?.kind === 'reveal' ? first.height : 2) - height);
}

/** A slide in a box, scrolled to what its step brings. */
export function preview(show: Show, position: Position, options: PanelOptions): Row[] {
  const inside = panelInside(options.size);
  show.prepare(position.slide, 'preview');
  const layout = show.layoutIn(position.slide, inside, position.step, true);
  const { rows } = visibleRows(layout, { top: 0, bottom: layout.rows.length }, position.step, show.look);
  return panel(rows, { ...options, scroll: rowShowing(layout, position, inside) }, show.look);
}
