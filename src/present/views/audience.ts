import { onBackground } from '../../compose/look.js';
import { clamp } from '../../deck/values.js';
import { footerRows } from '../../render/screen/footer.js';
import type { Frame } from '../../render/screen/frame.js';
import { geometryOf } from '../../render/screen/geometry.js';
import { blank, type Rectangle, type Row, type Size } from '../../terminal/rows.js';
import { isWatched } from '../state/run-command.js';
import { markMatches, needlesFor } from '../state/search.js';
import { withDocked } from './demo.js';
import { notesPanel } from './notes.js';
import { overlayRows } from './overlays.js';
import { timerRow } from './timer.js';
import { type Model, noticeRow, type View } from './view.js';

function notesSize({ columns, rows }: Size): Size {
  return { columns: columns >= 30 ? columns - 2 : columns, rows: rows >= 7 ? Math.max(3, Math.floor(rows / 3)) : 0 };
}

/** The notes panel takes rows from the slide instead of covering it. */
export function slideSize({ state, size }: Pick<Model, 'state' | 'size'>): Size {
  return state.notesOpen ? { ...size, rows: size.rows - notesSize(size).rows } : size;
}

function draw(model: Model): Frame {
  const { show, state, size, bindings } = model;
  const { look } = show;
  if (state.blank) {
    const dark: Row = [blank(size.columns, look.theme.background ? { background: '#000000' } : {})];
    return { rows: Array.from({ length: size.rows }, () => dark), images: [] };
  }
  if (state.overlay && state.overlay.kind !== 'search')
    return { rows: overlayRows(state.overlay, show, bindings, size), images: [] };

  const own = slideSize(model);
  const frame = withDocked(show.frame(state, own), show.layout(state.slide, own), own, look);
  const footer = geometryOf(own, look).footer;
  const body = frame.rows.slice(0, own.rows - footer);
  const isMarked = state.marking && state.query !== '' && show.matches(state.query).includes(state.slide);
  const needles = isMarked ? needlesFor(body, state.query) : [];
  const marked = isMarked
    ? body.map((row) => markMatches(row, needles, { color: look.theme.hues.yellow, inverse: true }))
    : body;
  const panel = notesSize(size);
  const notes =
    own.rows < size.rows ? notesPanel(show.slide(state.slide), panel, state.notesScroll, bindings, look) : [];
  const progress = { index: state.slide, count: show.slides.length };
  const foot = footerRows(
    show.layout(state.slide, own),
    progress,
    own,
    look,
    model.hasTimer && !isWatched(state, model) ? timerRow(model) : [],
  );

  const rows = [
    ...marked,
    ...notes.map((row) => onBackground(row, (size.columns - panel.columns) / 2, size.columns, look)),
    ...foot.rows,
  ];
  const notice = noticeRow(model);
  if (notice) rows[size.rows - clamp(footer, 1, 2)] = notice;
  // The footer is under the notes, or has a notice across it.
  const images = notice || notes.length > 0 ? frame.images.filter(({ top }) => top < body.length) : frame.images;
  // Only text can show a search's marks, or a notice.
  const isClear = ({ top, height }: Rectangle): boolean =>
    !isMarked && !rows.slice(top, top + height).includes(notice as Row);
  return {
    rows,
    images,
    base: frame.base,
    backdrop: notes.length > 0 ? undefined : frame.backdrop,
    large: frame.large?.filter(isClear),
    drawings: frame.drawings?.filter(isClear),
  };
}

export const AUDIENCE_VIEW: View = {
  draw,
  notesSize,
  isForAudience: true,
  stops: (model, slide) => model.show.layout(slide, slideSize(model)).stops,
};
