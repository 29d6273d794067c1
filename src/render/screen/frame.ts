import type { Progress } from '../../compose/footer-texts.js';
import { type Look, onBackground } from '../../compose/look.js';
import {
  blank,
  fitRow,
  groundOf,
  overwrite,
  type Rectangle,
  type Row,
  rowWidth,
  type Size,
  sliceRow,
  span,
  truncateRow,
  underlay,
} from '../../terminal/rows.js';
import { backingOf } from '../figure/artwork.js';
import { pictureBlocks } from '../figure/half-blocks.js';
import type { FrameDrawing } from '../figure/vector-drawing.js';
import type { Layout } from '../layout/layout-slide.js';
import { isBlankRow, type Page, type Stop } from '../layout/pages.js';
import type { Landmark, Placed } from '../scene.js';
import { titleText } from '../text/large-text.js';
import { onGround } from './background-colors.js';
import { overBackdrop } from './background-image.js';
import { footerRows } from './footer.js';
import { marginRow } from './footer-status.js';
import { geometryOf } from './geometry.js';

/** `backing` goes behind its clear parts. */
export type FrameImage = Rectangle & { readonly url: string; readonly backing?: string };

/** Cells where `text` belongs at `scale` times the size. The frame's rows have it there in bold. */
export type LargeText = Rectangle & { readonly text: Row; readonly scale: number };

export type Passage = Placed<'passage'>;

/** One screen: rows of exactly its width, the images that are wholly on it, and any text that runs right to left. */
export type Frame = {
  readonly rows: readonly Row[];
  readonly images: readonly FrameImage[];
  readonly drawings?: readonly FrameDrawing[];
  readonly passages?: readonly Passage[];
  readonly large?: readonly LargeText[];
  /** The slide's text on its background, where it has colours of its own. */
  readonly base?: Look['base'];
  /** The address of the image that the rows have behind their text, in half blocks. */
  readonly backdrop?: string;
};

function isHidden(image: Rectangle, covers: readonly Rectangle[]): boolean {
  return covers.some(
    ({ left, top, width, height }) =>
      image.left >= left && image.left < left + width && image.top >= top && image.top < top + height,
  );
}

function laterReveals({ landmarks }: Layout, step: number): Placed[] {
  return landmarks.filter((landmark) => landmark.kind === 'reveal' && landmark.step > step);
}

function cover(rows: Row[], area: Rectangle, { top }: Page, patch: (index: number) => Row): void {
  for (let row = Math.max(area.top, top); row < Math.min(area.top + area.height, top + rows.length); row++) {
    rows[row - top] = overwrite(rows[row - top] ?? [], area.left, patch(row - area.top));
  }
}

/** A page's rows at a step, with images as half blocks and later steps blanked. */
export function visibleRows(layout: Layout, page: Page, step: number, usual: Look): Frame {
  const look = onGround(usual, layout.ground);
  const rows = layout.rows.slice(page.top, page.bottom);
  const hidden = laterReveals(layout, step);
  const images: FrameImage[] = [];
  for (const area of hidden) cover(rows, area, page, () => [blank(area.width)]);
  for (const image of layout.landmarks) {
    if (
      image.kind !== 'image' ||
      image.top >= page.bottom ||
      image.top + image.height <= page.top ||
      isHidden(image, hidden)
    )
      continue;
    const { url, left, top, width, height } = image;
    const blocks = pictureBlocks(image.picture, { columns: width, rows: height }, look);
    cover(rows, image, page, (index) => blocks[index] ?? []);
    const backing = backingOf(image.picture, look);
    if (top >= page.top && top + height <= page.bottom)
      images.push({ url, left, top: top - page.top, width, height, ...(backing && { backing }) });
  }
  // An inner box comes first, and keeps its own fill.
  for (const fill of layout.landmarks) {
    if (fill.kind !== 'fill' || isHidden(fill, hidden)) continue;
    const ground = groundOf(fill.color);
    const inside = (index: number): Row =>
      sliceRow(rows[fill.top + index - page.top] ?? [], fill.left, fill.left + fill.width);
    cover(rows, fill, page, (index) => underlay(fitRow(inside(index), fill.width), ground));
  }
  const large = layout.landmarks.flatMap((mark) =>
    mark.kind === 'large' && !isHidden(mark, hidden) ? [largeTextOf(mark, mark.left, mark.top - page.top)] : [],
  );
  const drawings = layout.landmarks.flatMap((mark) =>
    mark.kind === 'drawing' && !isHidden(mark, hidden) ? drawingOn(page, mark, look) : [],
  );
  return { rows, images, drawings, large: large.filter(({ top, height }) => top >= 0 && top + height <= rows.length) };
}

/** What a page has of a drawing. */
function drawingOn(page: Page, { drawing, left, width, ...mark }: Placed<'drawing'>, { theme }: Look): FrameDrawing[] {
  const top = Math.max(page.top, mark.top);
  const height = Math.min(page.bottom, mark.top + mark.height) - top;
  const place = { left, top: top - page.top, width, height };
  return height > 0 ? [{ ...drawing, ...place, theme, whole: mark.height, skipped: top - mark.top }] : [];
}

function largeTextOf(
  { text, scale, part }: Extract<Landmark, { kind: 'large' }>,
  left: number,
  top: number,
): LargeText {
  return { text, scale, ...part, left: left + part.left, top: top + part.top };
}

/** What a later page has above its content: the title, with the page's number. */
function repeatedTitle({ repeated, width, pages }: Layout, page: number, look: Look): Frame {
  if (!repeated || page === 0) return { rows: [], images: [] };
  const { text, inset, align } = repeated;
  const number = span(` ${page + 1}/${pages.length}`, look.theme.dim);
  const room = width - 2 * inset;
  const line = text.map((part) => span(part.text.replaceAll('\n', ' '), part.style));
  const title = titleText(
    [...truncateRow(line, room - rowWidth([number]), look.glyphs.ellipsis), number],
    { width: room, align },
    look,
  );
  return {
    rows: [...title.rows.map((row) => [blank(inset), ...row]), []],
    images: [],
    large: title.landmarks.flatMap((mark) => (mark.kind === 'large' ? [largeTextOf(mark, inset, 0)] : [])),
  };
}

/** What a page has of each passage, placed as the page is. */
function passagesOn({ landmarks }: Layout, page: Page, origin: { left: number; top: number }): Passage[] {
  return landmarks.flatMap((landmark) => {
    if (landmark.kind !== 'passage') return [];
    const part = landmark.part ?? { ...landmark, left: 0, top: 0 };
    const top = Math.max(page.top, landmark.top + part.top);
    const height = Math.min(page.bottom, landmark.top + part.top + part.height) - top;
    const place = { left: origin.left + landmark.left + part.left, top: origin.top + top - page.top };
    return height > 0 ? [{ ...landmark, ...place, width: part.width, height }] : [];
  });
}

export function leftMargin(layout: Layout, columns: number): number {
  return layout.left ?? Math.max(0, Math.floor((columns - layout.width) / 2));
}

/** Whether anything that is already revealed lies below this page. */
function hasMore(layout: Layout, stop: Stop, look: Look): boolean {
  const next = layout.pages[stop.page + 1];
  return (
    next !== undefined &&
    (stop.step === layout.steps - 1 || !visibleRows(layout, next, stop.step, look).rows.every(isBlankRow))
  );
}

function markRow(layout: Layout, stop: Stop, look: Look): Row {
  if (layout.pages.length === 1) return [];
  const { theme, glyphs } = look;
  const more = hasMore(layout, stop, look);
  if (!more && stop.page === 0) return [];
  const position = span(
    `${stop.page > 0 ? `${glyphs.earlier} ` : ''}${stop.page + 1} of ${layout.pages.length}`,
    theme.dim,
  );
  const mark = more ? [span(`${glyphs.more} more`, { color: theme.accent })] : [];
  return layout.width < 24
    ? sliceRow(more ? mark : [position], 0, layout.width)
    : fitRow(more ? [position, blank(2), ...mark] : [position], layout.width, 'right');
}

/** The whole screen at one stop. The presenter and every export draw through this. */
export function composeFrame(layout: Layout, stop: Stop, progress: Progress, size: Size, usual: Look): Frame {
  const look = onGround(usual, layout.ground);
  const geometry = geometryOf(size, look);
  const page = layout.pages[stop.page] ?? { top: 0, bottom: 0 };
  const title = repeatedTitle(layout, stop.page, look);
  const content = visibleRows(layout, page, stop.step, look);
  const left = leftMargin(layout, size.columns);
  const spare = Math.max(0, geometry.content - content.rows.length);
  const top =
    geometry.top + title.rows.length + (layout.centred && layout.pages.length === 1 ? Math.floor(spare / 2) : 0);

  const empty = onBackground([], 0, size.columns, look);
  const rows: Row[] = Array.from({ length: size.rows - geometry.footer }, () => empty);
  const put = (row: Row, index: number): void => {
    if (row.length > 0 && index < rows.length) rows[index] = onBackground(row, left, size.columns, look);
  };
  for (const [index, row] of [...title.rows, ...content.rows].entries()) put(row, top - title.rows.length + index);
  if (geometry.mark > 0) put(markRow(layout, stop, look), geometry.top + geometry.content);
  if (layout.header && geometry.top > 0) put(marginRow(layout.header, layout.width, look), 0);
  const foot = footerRows(layout, progress, size, look);
  const placed = <Area extends Rectangle>(areas: readonly Area[] = [], down = top): Area[] =>
    areas
      .map((area) => ({ ...area, left: area.left + left, top: area.top + down }))
      .filter((area) => area.left + area.width <= size.columns);
  const large = [...placed(title.large, geometry.top), ...placed(content.large)];
  return {
    rows: [...overBackdrop(rows, 0, size, look, layout.ground, large), ...foot.rows],
    base: layout.ground && look.base,
    backdrop: look.design.compose ? layout.ground?.url : undefined,
    images: [...placed(content.images), ...(foot.logo ? [foot.logo] : [])],
    drawings: placed(content.drawings),
    passages: passagesOn(layout, page, { left, top }),
    large,
  };
}

/** A slide may have a background of its own, which its margin shows. */
function baseBeside(rows: readonly Row[], { top, left }: Rectangle, { base }: Look): Look['base'] {
  const background = left > 0 ? rows[top]?.[0]?.style.background : undefined;
  return background && background !== base.background ? { ...base, background } : base;
}

/** Clears the half blocks where real pixels will go. Over a slide's image in real pixels, they leave no colour. */
export function withoutHalfBlocks(
  rows: readonly Row[],
  images: readonly Rectangle[],
  look: Look,
  isClear = false,
): Row[] {
  const cleared = [...rows];
  for (const image of images)
    cover(cleared, image, { top: 0, bottom: rows.length }, () => [
      blank(image.width, isClear ? undefined : baseBeside(rows, image, look)),
    ]);
  return cleared;
}
