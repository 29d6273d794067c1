import type { Look } from '../../compose/look.js';
import type { Slide } from '../../deck/tree.js';
import type { Bindings } from '../../load/key-bindings.js';
import { layoutSlide } from '../../render/layout/layout-slide.js';
import { NO_MEDIA } from '../../render/media-types.js';
import { type Row, type Size, span } from '../../terminal/rows.js';
import { keyLabel } from './help.js';
import { panel, panelInside } from './panel.js';

function notesRows({ notes, line }: Slide, size: Size, look: Look): readonly Row[] {
  if (notes.length === 0) return [[span('No notes on this slide.', look.theme.dim)]];
  // The spacer keeps notes that are only a heading from being set as a title slide.
  const asSlide: Slide = {
    title: '',
    line,
    steps: 1,
    children: [{ type: 'aligned', align: 'left', children: [{ type: 'spacer', rows: 0 }, ...notes] }],
    notes: [],
  };
  const media = { ...NO_MEDIA, diagram: () => ({ problem: 'notes show the source' }) };
  return layoutSlide(asSlide, look, { columns: panelInside(size).columns, media, margins: false }).rows;
}

export function hiddenNotesRows(slide: Slide, size: Size, look: Look): number {
  return Math.max(0, notesRows(slide, size, look).length - panelInside(size).rows);
}

export function notesPanel(slide: Slide, size: Size, scroll: number, bindings: Bindings, look: Look): Row[] {
  const keys = [bindings['notes-down'][0], bindings['notes-up'][0]].flatMap((key) =>
    key ? [keyLabel(key, look.ascii)] : [],
  );
  return panel(
    notesRows(slide, size, look),
    { title: 'Notes', size, scroll, color: look.theme.secondary, hint: `${keys.join(' ')} to scroll` },
    look,
  );
}
