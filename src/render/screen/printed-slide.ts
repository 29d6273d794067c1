import type { Look } from '../../compose/look.js';
import { onBackground } from '../../compose/look.js';
import type { Block, Slide } from '../../deck/tree.js';
import { clamp } from '../../deck/values.js';
import { type Row, type Size, span } from '../../terminal/rows.js';
import { type Layout, type LayoutOptions, layoutSlide } from '../layout/layout-slide.js';
import type { Media } from '../media-types.js';
import { wrapWords } from '../text/wrap.js';
import { onGround } from './background-colors.js';
import { overBackdrop } from './background-image.js';
import { composeFrame, leftMargin, visibleRows } from './frame.js';
import { geometryOf } from './geometry.js';

/** A slide with its speaker notes in a box at the end, for hand-outs. */
export function withNotes(slide: Slide): Slide {
  if (slide.notes.length === 0) return slide;
  const notes: Block = {
    type: 'admonition',
    kind: 'custom',
    name: 'notes',
    title: [{ type: 'text', value: 'Notes' }],
    children: slide.notes,
  };
  return { ...slide, children: [...slide.children, notes] };
}

/** A slide at its own height with every step shown. */
export function flowSlide(
  slide: Slide,
  usual: Look,
  options: Pick<LayoutOptions, 'columns' | 'media' | 'step'>,
): { rows: Row[]; layout: Layout } {
  const layout = layoutSlide(slide, usual, options);
  const look = onGround(usual, layout.ground);
  const { rows } = visibleRows(layout, { top: 0, bottom: layout.rows.length }, options.step ?? Infinity, look);
  const margin = (text?: string): Row[] => (text ? wrapWords([span(text, look.theme.dim)], layout.width) : []);
  const below = slide.caption ? [[], ...margin(slide.caption)] : [];
  // An image needs some rows to be seen in.
  const air: Row[] = Array.from({ length: layout.ground?.pixels ? Math.ceil(options.columns / 12) : 0 }, () => []);
  const all = [...margin(slide.header), ...air, ...rows, ...air, ...below].map((row) =>
    onBackground(row, leftMargin(layout, options.columns), options.columns, look),
  );
  return {
    layout,
    rows: [...overBackdrop(all, 0, { columns: options.columns, rows: all.length }, look, layout.ground)],
  };
}

/** A slide as whole screens, one for each page. */
export function screensOf(
  slide: Slide,
  index: number,
  look: Look,
  size: Size,
  media: Media,
  step?: number,
): { rows: Row[]; layout: Layout } {
  const layout = layoutSlide(slide, look, {
    columns: size.columns,
    height: geometryOf(size, look).content,
    media,
    step,
  });
  const last = clamp(step ?? Infinity, 0, layout.steps - 1);
  const progress = { index, count: look.slides.length };
  return {
    layout,
    rows: layout.pages.flatMap((_, page) => composeFrame(layout, { step: last, page }, progress, size, look).rows),
  };
}

/** The thin line that comes before a printed slide. */
export function dividerRow(number: number, columns: number, look: Look): Row {
  const { theme, glyphs } = look;
  const label = ` ${number} `;
  const rest = glyphs.thin.repeat(Math.max(0, columns - label.length - 2));
  return onBackground(
    [span(glyphs.thin.repeat(2), theme.line), span(label, theme.dim), span(rest, theme.line)],
    0,
    columns,
    look,
  );
}
