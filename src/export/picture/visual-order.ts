import type { Look } from '../../compose/look.js';
import type { Passage } from '../../render/screen/frame.js';
import { directionOf, hasRightToLeft, isIsolated } from '../../render/text/direction.js';
import { library } from '../../runtime/libraries.js';
import { type Row, rowText, type Span } from '../../terminal/rows.js';
import { graphemes, graphemeWidth } from '../../terminal/width.js';
import type { Theme } from '../../theme/theme.js';
import { isShape } from './shapes.js';

/** A span in its place from the left. The text of one that `isRightToLeft` stays in reading order, to be shaped. */
export type OrderedSpan = Span & { readonly isRightToLeft?: boolean };

/** One cluster. It has a level once a passage has claimed it; odd levels run right to left. */
type Cell = Span & { readonly width: number; column: number; level?: number };
type Flow = Pick<Passage, 'direction' | 'mirrors' | 'isCode'>;

const [ISOLATE, END_ISOLATE] = ['\u2068', '\u2069'];
/** What parts one label from the next: a wide gap, a line or an arrow, or the same in ASCII. */
const DIVIDER = / {2,}|[\u2500-\u25ff]+|\||[+<]?-{2,}[+>]?|\+-|-\+/g;

const isBlank = ({ text }: Cell): boolean => text === ' ';

function cellsOf(row: Row): Cell[] {
  let column = 0;
  return row.flatMap(({ text, style }) =>
    graphemes(text).map((cluster) => {
      const cell = { text: cluster, style, width: graphemeWidth(cluster), column };
      column += cell.width;
      return cell;
    }),
  );
}

function trimmed(cells: readonly Cell[]): Cell[] {
  return cells.slice(
    cells.findIndex((cell) => !isBlank(cell)),
    cells.findLastIndex((cell) => !isBlank(cell)) + 1,
  );
}

/** bidi-js reads UTF-16 units, so a character beyond them goes in as one of the same class. */
function inOneUnit(character: string): string {
  const type = library('bidi').bidi.getBidiCharTypeName(character);
  return type === 'L' ? 'a' : type === 'R' || type === 'AL' ? '\u05d0' : type === 'NSM' ? '\u0301' : '*';
}

/** Gives levels to the lines of one paragraph, by the Unicode bidirectional algorithm. */
function resolveLevels(lines: readonly Cell[][], { direction, isCode }: Flow, theme: Theme): void {
  let text = '';
  let inIsolate = false;
  const offsets = new Map<Cell, number>();
  for (const line of lines) {
    for (const cell of trimmed(line)) {
      if (!isCode && isIsolated(cell.style, theme) !== inIsolate) {
        inIsolate = !inIsolate;
        text += inIsolate ? ISOLATE : END_ISOLATE;
      }
      offsets.set(cell, text.length);
      text += cell.text.replace(/[^\0-\uffff]/gu, inOneUnit);
    }
    text += ' ';
  }
  const { levels } = library('bidi').bidi.getEmbeddingLevels(text, direction);
  for (const cell of lines.flat()) cell.level = levels[offsets.get(cell) ?? -1] ?? (direction === 'rtl' ? 1 : 0);
}

/** Moves cells among themselves, so that nothing outside them shifts. */
function reorder(cells: readonly Cell[]): void {
  const levels = Uint8Array.from(cells, ({ level = 0 }) => level);
  const paragraphs = [{ start: 0, end: cells.length - 1, level: 0 }];
  let column = cells[0]?.column ?? 0;
  for (const index of library('bidi').bidi.getReorderedIndices('a'.repeat(cells.length), { levels, paragraphs })) {
    const cell = cells[index] as Cell;
    cell.column = column;
    column += cell.width;
  }
}

function arrange(lines: readonly Cell[][], flow: Flow, theme: Theme): void {
  resolveLevels(lines, flow, theme);
  for (const line of lines) reorder(flow.mirrors ? line : trimmed(line));
}

/** The stretches of a row that no passage has claimed: a diagram's labels, a code block's title, the footer. */
function labelsOf(cells: readonly Cell[]): Cell[][] {
  const outline = cells.map(({ text, level }) => (level === undefined ? text[0] : '|')).join('');
  const labels: Cell[][] = [];
  let start = 0;
  for (const { 0: divider, index } of `${outline}|`.matchAll(DIVIDER)) {
    labels.push(cells.slice(start, index));
    start = index + divider.length;
  }
  return labels.filter((label) => hasRightToLeft(rowText(label)));
}

function spansOf(cells: readonly Cell[]): OrderedSpan[] {
  const spans: OrderedSpan[] = [];
  for (const { text: written, style, width, level = 0 } of cells.toSorted(
    (first, second) => first.column - second.column,
  )) {
    // Lines and emoji are drawn cell by cell wherever they stand.
    const isRightToLeft = level % 2 === 1 && !isShape(written) && (width < 2 || hasRightToLeft(written));
    const text = (level % 2 === 1 && !isRightToLeft && library('bidi').bidi.getMirroredCharacter(written)) || written;
    const last = spans.at(-1);
    if (last?.style === style && last.isRightToLeft === isRightToLeft)
      spans[spans.length - 1] = { ...last, text: isRightToLeft ? text + last.text : last.text + text };
    else spans.push({ text, style, isRightToLeft });
  }
  return spans;
}

/** A frame's rows in the order in which they are seen. Borders, and all else outside the text, stay where they are. */
export function inVisualOrder(
  rows: readonly Row[],
  passages: readonly Passage[],
  look: Look,
): (readonly OrderedSpan[])[] {
  if (passages.length === 0 && !rows.some((row) => hasRightToLeft(rowText(row)))) return [...rows];
  const grid = rows.map(cellsOf);
  // A list item comes before the paragraphs and items in it, and takes them along.
  for (const passage of passages.toSorted((first, second) => second.width - first.width)) {
    const { left, top, width, height } = passage;
    const lines = grid
      .slice(top, top + height)
      .map((cells) =>
        cells.filter(({ column, level }) => level === undefined && column >= left && column < left + width),
      );
    for (const paragraph of passage.wraps ? [lines] : lines.map((line) => [line]))
      arrange(paragraph, passage, look.theme);
  }
  for (const label of grid.flatMap(labelsOf))
    arrange([label], { direction: directionOf(label, look), mirrors: false }, look.theme);
  return grid.map(spansOf);
}
