import { counter } from '../../compose/footer-texts.js';
import { onBackground } from '../../compose/look.js';
import { cleanText } from '../../deck/clean.js';
import type { Stop } from '../../render/layout/pages.js';
import type { Frame } from '../../render/screen/frame.js';
import { wrapExact } from '../../render/text/wrap.js';
import { blank, fitRow, type Row, rowWidth, type Size, span, truncateRow } from '../../terminal/rows.js';
import { isSamePlace, type Position, placeOf } from '../state/state.js';
import { demoPanel } from './demo.js';
import { keyLabel } from './help.js';
import { notesPanel } from './notes.js';
import { overlayRows } from './overlays.js';
import { panel, panelInside } from './panel.js';
import { preview } from './preview.js';
import { timerRow } from './timer.js';
import { type Model, noticeRow, type View } from './view.js';

const SIDE_BY_SIDE_COLUMNS = 60;

/** Previews sit side by side above the notes, or one above the other in a narrow pane. */
function panes({ columns, rows }: Size): { current: Size; next: Size; notes: Size; sideBySide: boolean } {
  const sideBySide = columns >= SIDE_BY_SIDE_COLUMNS;
  const height = rows < 10 ? 0 : Math.floor((rows - 1) * (sideBySide ? 0.58 : 0.32));
  const left = sideBySide ? Math.ceil(columns * 0.55) : columns;
  const notes = { columns, rows: Math.max(0, rows - 1 - (sideBySide ? height : 2 * height)) };
  return {
    current: { columns: left, rows: height },
    next: { columns: sideBySide ? columns - left : columns, rows: height },
    notes,
    sideBySide,
  };
}

function titleOf(lead: string, { slide, step, page }: Position, { show }: Model): string {
  const { steps } = show.slide(slide);
  return [lead, steps > 1 && `step ${step + 1} of ${steps}`, page > 0 && `page ${page + 1}`].filter(Boolean).join(', ');
}

/** What the next press brings. Only the presenter knows its pages. */
function nextPreview(model: Model, size: Size): Row[] {
  const { show, state } = model;
  const { link } = state;
  const isTold = link.status !== 'alone' && link.told !== undefined && isSamePlace(link.told, state);
  const hasStep = state.step + 1 < show.slide(state.slide).steps;
  const own = hasStep ? { ...placeOf(state), step: state.step + 1 } : { slide: state.slide + 1, step: 0, page: 0 };
  const next = (isTold && link.next) || own;
  const options = { size, color: show.look.theme.dim.color };
  const cue = link.status === 'alone' ? undefined : link.demo?.cue;
  if (typeof cue === 'string') {
    const rows = cleanText(cue)
      .split('\n')
      .flatMap((line) => wrapExact([span(line)], panelInside(size).columns));
    return panel(rows, { ...options, title: 'Next, in the demo' }, show.look);
  }
  if (next.slide >= show.slides.length || isSamePlace(next, state))
    return panel([[span('End of the deck.', show.look.theme.dim)]], { ...options, title: 'Next' }, show.look);
  return preview(show, next, {
    ...options,
    title: titleOf(next.slide === state.slide ? 'Next' : `Next, slide ${next.slide + 1}`, next, model),
  });
}

function warningOf({ state: { link, blank: isBlank }, bindings, show }: Model): string {
  const key = keyLabel(bindings['next-presenter'][0] ?? '', show.look.ascii);
  const warnings = [
    link.status === 'alone' && 'waiting for the presenter',
    link.status === 'silent' && 'the presenter is not answering',
    link.status === 'linked' && isBlank && 'the screen is blank',
    link.presenters > 1 &&
      `${link.presenters} presenters, on ${link.place === 0 ? 'the newest' : 'an older one'}${key && `; ${key} switches`}`,
  ];
  return warnings.filter(Boolean).join('; ');
}

function statusRow(model: Model): Row {
  const { show, state, size, date } = model;
  const { theme, meta, glyphs } = show.look;
  const progress = { index: state.slide, count: show.slides.length };
  const time = [date.getHours(), date.getMinutes()].map((part) => String(part).padStart(2, '0')).join(':');
  const timer = timerRow(model).map(({ text, style }) => span(text, style === theme.dim ? { bold: true } : style));
  const left = [
    span(` ${counter(meta, progress)}  `, { bold: true }),
    span(warningOf(model), { color: theme.hues.yellow }),
  ];
  const whole = [...timer, span(`  ${glyphs.dot}  clock ${time} `, theme.dim)];
  // A warning matters more than the time of day.
  const right = rowWidth(left) + rowWidth(whole) < size.columns ? whole : [...timer, blank(1)];
  const room = Math.max(0, size.columns - rowWidth(right) - 1);
  return [...fitRow(truncateRow(left, room, glyphs.ellipsis), room), blank(1), ...right];
}

function heldRow(reason: string, { show: { look }, size }: Model): Row {
  const row = [span(` Not reloaded: ${reason}`, { color: look.theme.hues.yellow })];
  return fitRow(truncateRow(row, size.columns, look.glyphs.ellipsis), size.columns);
}

function draw(model: Model): Frame {
  const { show, state, size, bindings } = model;
  const { look } = show;
  if (state.overlay && state.overlay.kind !== 'search')
    return { rows: overlayRows(state.overlay, show, bindings, size), images: [] };
  const { current, next, notes, sideBySide } = panes(size);
  const demo = state.link.status === 'alone' ? undefined : state.link.demo;
  const status = noticeRow(model) ?? onBackground(statusRow(model), 0, size.columns, look);
  const filled = (rows: Row[]): Frame => ({
    rows: [...rows.map((row) => onBackground(row, 0, size.columns, look)), status],
    images: [],
  });
  const notesRows = notesPanel(show.slide(state.slide), notes, state.notesScroll, bindings, look);
  if (demo && state.isTyping)
    return filled([...demoPanel(demo, { ...size, rows: size.rows - 1 - notes.rows }, look), ...notesRows]);
  const now = demo
    ? demoPanel(demo, current, look)
    : preview(show, state, { title: titleOf('Now', state, model), size: current });
  const coming = nextPreview(model, next);
  const previews = sideBySide ? now.map((row, index) => [...row, ...(coming[index] ?? [])]) : [...now, ...coming];
  const rows = [...previews, ...notesRows];
  // It takes the place of the notes' lower edge, and stays until a good save.
  return filled(
    state.held && state.link.status !== 'alone' ? [...rows.slice(0, -1), heldRow(state.held, model)] : rows,
  );
}

/** Pages belong to the audience's screen, so this view moves by steps and only mirrors the page it is told. */
function stops({ show, state }: Model, slide: number): Stop[] {
  const page = state.link.status !== 'alone' && slide === state.slide ? state.page : 0;
  return Array.from({ length: show.slide(slide).steps }, (_, step) => ({ step, page }));
}

export const SPEAKER_VIEW: View = { draw, stops, isForAudience: false, notesSize: (size) => panes(size).notes };
