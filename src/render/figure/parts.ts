import { type Figure, moved, type Shape } from './figure.js';

/** The rows from `top` up to `bottom`. */
type Rows = { readonly top: number; readonly bottom: number };

/** A page is filled this far at least, before a break that keeps a label with its line is preferred. */
const LEAST_SHARE = 0.6;
const FEWEST_LAST_ROWS = 3;
/** A line of no more rows than this is a loop or a short arrow, which is best seen whole. */
const SHORT_LINE = 4;

function rowsOf(shape: Shape): Rows {
  if (shape.kind === 'path') return { top: -Infinity, bottom: Infinity };
  if (shape.kind === 'text') return { top: shape.y, bottom: shape.y + 1 };
  if (shape.kind !== 'line') return { top: shape.top, bottom: shape.top + shape.height };
  const rows = shape.points.map(({ y }) => y);
  return { top: Math.min(...rows), bottom: Math.max(...rows) + 1 };
}

const spans = ({ top, bottom }: Rows, row: number): boolean => top < row && row < bottom;

/** Some rows of a figure, without the boxes that they would cut. One that fits no page cannot be spared. */
function partOf(figure: Figure, { top, bottom }: Rows, tallest: number): Figure {
  const cut = figure.shapes
    .filter((shape) => shape.kind === 'box')
    .filter((box) => box.outline !== 'frame' && box.height <= tallest)
    .filter((box) => spans(rowsOf(box), top) || spans(rowsOf(box), bottom));
  const isLeftOut = (shape: Shape): boolean =>
    cut.some(
      (box) =>
        box === shape ||
        (shape.kind === 'text' &&
          spans({ top: box.left, bottom: box.left + box.width }, shape.x) &&
          shape.y >= box.top &&
          shape.y < box.top + box.height),
    );
  const shapes = figure.shapes.filter(
    (shape) => rowsOf(shape).top < bottom && rowsOf(shape).bottom > top && !isLeftOut(shape),
  );
  return {
    width: figure.width,
    height: bottom - top,
    isPart: true,
    shapes: shapes.map((shape) => moved(shape, 0, -top)),
  };
}

/** Where a page that starts at `top` ends, and where the next starts: earlier, if some box is in the way at each row. */
function breakOf(figure: Figure, top: number, rows: number, tallest: number): [end: number, next: number] {
  const ofKind = (test: (shape: Shape) => boolean): Rows[] => figure.shapes.filter(test).map(rowsOf);
  const boxes = ofKind((shape) => shape.kind === 'box' && shape.outline !== 'frame' && shape.height <= tallest);
  const lines = ofKind(({ kind }) => kind === 'line').filter((line) => line.bottom - line.top <= SHORT_LINE);
  const texts = ofKind(({ kind, only }) => kind === 'text' && !only);
  const isClear = (row: number): boolean => !boxes.some((box) => spans(box, row));
  // Words that end no box and no arrow lead on to the row below.
  const isTidy = (row: number): boolean =>
    !lines.some((line) => spans(line, row)) &&
    (!texts.some(({ bottom }) => bottom === row) || [...boxes, ...lines].some(({ bottom }) => bottom === row));
  const last = Math.max(top + 1, Math.min(top + rows, figure.height - FEWEST_LAST_ROWS));
  const latestFirst = Array.from({ length: last - top }, (_, index) => last - index);
  const late = latestFirst.filter((row) => row >= top + rows * LEAST_SHARE);
  const frames = ofKind((shape) => shape.kind === 'box' && shape.outline === 'frame');
  const tidy = late.filter((row) => isClear(row) && isTidy(row));
  const end = tidy.find((row) => !frames.some((frame) => spans(frame, row))) ?? tidy[0] ?? late.find(isClear);
  if (end !== undefined) return [end, end];
  const waiting = boxes.filter((box) => box.top >= top && spans(box, top + rows)).map((box) => box.top);
  return [top + rows, Math.min(top + rows, ...waiting)];
}

/**
 * A figure as pages, the first of `firstRows` and the others of `rows`. Each page is one or two parts: the figure's head,
 * where it is repeated, and the rows that follow on.
 */
export function pagesOfFigure(figure: Figure, firstRows: number, rows: number): Figure[][] {
  const head = figure.head && figure.head.height <= rows / 2 ? figure.head : undefined;
  const repeated = head ? [partOf(figure, { top: head.top, bottom: head.top + head.height }, rows)] : [];
  const later = rows - (head?.height ?? 0);
  const pages: Figure[][] = [];
  for (let [top, room] = [0, firstRows]; top < figure.height; room = later) {
    const [bottom, next] =
      figure.height - top <= room ? [figure.height, figure.height] : breakOf(figure, top, room, later);
    const part = partOf(figure, { top, bottom }, later);
    // A box that is too tall for the first page has the second, and nothing is lost by waiting.
    if (next > top) pages.push(top === 0 ? [part] : [...repeated, part]);
    top = next;
  }
  return pages;
}
