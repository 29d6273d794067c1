import type { Look } from '../../compose/look.js';
import type { Code, LineRange } from '../../deck/tree.js';
import { largest, remember } from '../../deck/values.js';
import { blank, fitRow, groundOf, PLAIN, type Row, rowText, rowWidth, span, underlay } from '../../terminal/rows.js';
import { expandTabs } from '../../terminal/tabs.js';
import type { Color } from '../../theme/color.js';
import type { Style } from '../../theme/theme.js';
import { wrapExact } from '../text/wrap.js';
import { highlightCode } from './highlight.js';
import { lookOfLine } from './line-looks.js';

/** Cells on each side of the code: an edge and a blank. */
export const CODE_PADDING = 2;
const NARROWEST_PADDED = 10;

const numberedBlocks = new WeakMap<Code, Code>();

export function isMarked(ranges: readonly LineRange[], line: number): boolean {
  return ranges.some(([first, last]) => line >= first && line <= last);
}

function gutterWidth({ firstLine, value }: Code): number {
  return firstLine === undefined ? 0 : String(firstLine + value.split('\n').length - 1).length + 2;
}

/** The background of a block, if it has one. Without one it has a thin frame. */
export function panelOf({ theme, design }: Look): Color | undefined {
  return design.code.panel ? theme.panel : undefined;
}

/** The block with the line numbers that the design gives to all code of more than a line. */
export function numbered(code: Code, { design }: Look): Code {
  const isBare = code.firstLine === undefined && code.lang !== null && code.value.includes('\n');
  return design.code.line_numbers && isBare ? remember(numberedBlocks, code, () => ({ ...code, firstLine: 1 })) : code;
}

/** The width at which no line wraps. */
export function naturalCodeWidth(code: Code): number {
  return (
    largest(code.value.split('\n').map((line) => rowWidth(expandTabs([span(line)])))) +
    gutterWidth(code) +
    2 * CODE_PADDING
  );
}

/** The rows between a code block's top and bottom edges, and the row on which each line starts. */
export function codeRows(
  code: Code,
  width: number,
  marked: readonly LineRange[],
  look: Look,
): { rows: Row[]; starts: number[] } {
  const { theme, glyphs } = look;
  const padded = width >= NARROWEST_PADDED;
  const room = padded ? width - 2 * CODE_PADDING : width;
  const gutter = room - gutterWidth(code) >= 6 ? gutterWidth(code) : 0;
  const background = panelOf(look);
  const edge = background ? blank(1) : span(glyphs.square.left, theme.line);
  const panel: Style = background ? groundOf(background) : PLAIN;
  const rows: Row[] = [];
  const starts = highlightCode(code, theme).map((line, index) => {
    const start = rows.length;
    const lit = isMarked(marked, index + 1);
    const shown = marked.length > 0 && !lit ? [span(rowText(line), theme.dim)] : line;
    const { tint, sign, color } = lookOfLine(code, index + 1, rowText(line), look);
    const ground = tint ? groundOf(tint) : panel;
    wrapExact(shown, room - gutter).forEach((part, partIndex) => {
      const number = partIndex === 0 && gutter > 0 ? String((code.firstLine ?? 1) + index).padStart(gutter - 2) : '';
      const body = [span(number.padEnd(gutter), theme.dim), ...fitRow(part, room - gutter)];
      const bar = sign ? span(sign, { color, bold: true }) : lit ? span(glyphs.marked, { color: theme.accent }) : edge;
      const lead = partIndex > 0 ? span(glyphs.wrapped, theme.dim) : blank(1);
      rows.push(underlay(padded ? [bar, lead, ...body, blank(1), edge] : body, ground));
    });
    return start;
  });
  return { rows, starts };
}
