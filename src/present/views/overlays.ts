import { onBackground } from '../../compose/look.js';
import type { Bindings } from '../../load/key-bindings.js';
import type { Row, Size } from '../../terminal/rows.js';
import type { Show } from '../show.js';
import type { Overlay } from '../state/state.js';
import { helpRows } from './help.js';
import { overviewRows } from './overview.js';
import { panel, panelInside } from './panel.js';

const WIDEST_OVERLAY = 72;

function largestPanel({ columns, rows }: Size): Size {
  return { columns: Math.min(columns, WIDEST_OVERLAY), rows };
}

export function hiddenHelpRows(bindings: Bindings, size: Size, { look }: Show): number {
  const inside = panelInside(largestPanel(size));
  return Math.max(0, helpRows(bindings, inside.columns, look).length - inside.rows);
}

/** The overview, or the help centred on an otherwise empty screen. */
export function overlayRows(
  overlay: Exclude<Overlay, { kind: 'search' }>,
  show: Show,
  bindings: Bindings,
  size: Size,
): Row[] {
  if (overlay.kind === 'overview') return overviewRows(show, overlay.selected, size);
  const { look } = show;
  const room = largestPanel(size);
  const content = helpRows(bindings, panelInside(room).columns, look);
  const height = Math.min(room.rows, content.length + 2);
  const box = panel(content, { title: 'Keys', size: { ...room, rows: height }, scroll: overlay.scroll }, look);
  const top = Math.floor((size.rows - height) / 2);
  return Array.from({ length: size.rows }, (_, index) =>
    onBackground(box[index - top] ?? [], Math.floor((size.columns - room.columns) / 2), size.columns, look),
  );
}
