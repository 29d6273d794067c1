import { footerTexts, type Progress } from '../../compose/footer-texts.js';
import type { Look } from '../../compose/look.js';
import { cleanLine } from '../../deck/clean.js';
import { blank, fitRow, type Row, rowWidth, span, truncateRow } from '../../terminal/rows.js';
import { textWidth } from '../../terminal/width.js';

/** Room is kept for the timer whether or not it shows, so that a snapshot matches the live screen. */
const TIMER_ROOM = 8;
const PACE_ROOM = 16;
const NARROWEST_CENTRE = 8;

/** Gives up a text's parts from the last, such as the author after the title, until the rest fits whole or is one part. */
function wholeParts(text: string, cells: number): string {
  const ends = Array.from(text.matchAll(/ +[·|•–—-] +/g), ({ index }) => index);
  return text.slice(0, [...ends, text.length].findLast((end) => textWidth(text.slice(0, end)) <= cells) ?? ends[0]);
}

/** The footer's texts, and the timer if there is room for it. */
export function statusRow(progress: Progress, width: number, look: Look, timer: Row = []): Row {
  const { theme, glyphs, meta } = look;
  const texts = footerTexts(progress, look);
  const cut = (text: string, cells: number): Row => truncateRow([span(text, theme.dim)], cells, glyphs.ellipsis);
  const margin = width >= 30 ? 2 : 0;
  const right = cut(texts.right, width - 2 * margin);
  const room = width - 2 * margin - rowWidth(right);
  const wanted = TIMER_ROOM + (meta.duration || rowWidth(timer) > TIMER_ROOM ? PACE_ROOM : 0) + 3;
  const timerRoom = room >= wanted + 4 ? wanted : 0;
  const free = room - timerRoom;
  // The middle text is centred on the screen where the left one lets it be, and takes at most half when both are long.
  const centreRoom = Math.max(Math.floor(free / 2), free - rowWidth(cut(texts.left, free))) - 2;
  const centre = texts.center && centreRoom >= NARROWEST_CENTRE ? cut(texts.center, centreRoom) : [];
  const leftRoom = free - 1 - (centre.length > 0 ? rowWidth(centre) + 1 : 0);
  const left = cut(look.design.compose ? wholeParts(texts.left, leftRoom) : texts.left, leftRoom);
  const start = Math.min(
    free - rowWidth(centre),
    Math.max(rowWidth(left) + 2, Math.floor((width - rowWidth(centre)) / 2) - margin),
  );
  return [
    blank(margin),
    ...fitRow(centre.length > 0 ? [...fitRow(left, start), ...centre] : left, free),
    ...fitRow([...timer, blank(3)], timerRoom, 'right'),
    ...right,
    blank(margin),
  ];
}

export function progressRow({ index, count }: Progress, width: number, { theme, glyphs }: Look): Row {
  const margin = width >= 30 ? 1 : 0;
  const length = width - 2 * margin;
  const filled = Math.max(1, Math.round((length * (index + 1)) / Math.max(1, count)));
  const bar = index + 1 >= count ? glyphs.thick.repeat(length) : glyphs.thick.repeat(filled - 1) + glyphs.barEnd;
  return [
    blank(margin),
    span(bar, { color: theme.accent }),
    span(glyphs.thin.repeat(length - bar.length), theme.line),
    blank(margin),
  ];
}

export function marginRow(text: string, width: number, { theme, glyphs }: Look): Row {
  return truncateRow([span(cleanLine(text), theme.dim)], width, glyphs.ellipsis);
}
