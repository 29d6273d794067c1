import type { Look } from '../../compose/look.js';
import type { Alignment } from '../../deck/tree.js';
import { alignmentOffset, blank, type Row, rowText, rowWidth, span, underlay } from '../../terminal/rows.js';
import type { Landmark } from '../scene.js';
import { wrapWords } from './wrap.js';

/** Rows for a terminal that has one size of text, and where a better one should draw `text` instead. */
export type Lettering = { readonly rows: readonly Row[]; readonly landmarks: readonly Landmark[] };

export type Setting = {
  readonly width: number;
  readonly align?: Alignment;
  readonly scale: number;
  readonly isTitle?: boolean;
};

const BOLD = { bold: true };

export const alignedRow = (row: Row, { width, align }: Pick<Setting, 'width' | 'align'>): Row => [
  blank(alignmentOffset(width - rowWidth(row), align)),
  ...row,
];

/** Each line takes `scale` rows, whatever the terminal can do, so that the layout is the same on all of them. */
export function largeText(spans: Row, setting: Setting, under?: (line: Row) => Row): Lettering {
  const { width, align, scale, isTitle } = setting;
  const lines = wrapWords(underlay(spans, BOLD), Math.floor(width / scale));
  const own = Math.floor((scale - 1) / 2);
  const rowAt = (line: Row, index: number, isLast: boolean): Row =>
    index === own
      ? alignedRow(line, setting)
      : index === own + 1 && isLast && under
        ? alignedRow(under(line), setting)
        : [];
  return {
    rows: lines.flatMap((line, number) =>
      Array.from({ length: scale }, (_, index) => rowAt(line, index, number === lines.length - 1)),
    ),
    landmarks: lines.map((text, index) => {
      const cells = rowWidth(text) * scale;
      const part = { left: alignmentOffset(width - cells, align), top: index * scale, width: cells, height: scale };
      return { kind: 'large', text, scale, isTitle, part };
    }),
  };
}

/** A content slide's title, with its rule. One that is too long to be large on `mostLines` is bold. */
export function titleText(
  spans: Row,
  setting: Omit<Setting, 'scale'>,
  { design, theme, glyphs }: Look,
  mostLines = 1,
): Lettering {
  const { size, rule } = design.title;
  const underline = (cells: number): Row => [span(glyphs.thick.repeat(cells), { color: theme.accent })];
  const across: Row[] = rule === 'full' ? [[span(glyphs.thin.repeat(setting.width), theme.line)]] : [];
  const lines = wrapWords(spans, setting.width);
  const longest = Math.max(0, ...lines.slice(0, 100).map(rowWidth));
  const half = Math.floor(setting.width / 2);
  const isShort = lines.length === 1 && longest <= half;
  const halves = size === 'large' && !isShort && mostLines > 1 ? wrapWords(spans, half) : undefined;
  // A word that is cut reads worse than a small title.
  const wraps = halves && halves.length <= mostLines && !new RegExp(`[!-~]{${half + 1}}`).test(rowText(spans));
  if (size === 'large' && longest > 0 && (isShort || wraps)) {
    // Where text cannot be large, its second row is free for the rule.
    const { rows, landmarks } = largeText(
      spans,
      { ...setting, scale: 2, isTitle: true },
      rule === true ? (last) => underline(rowWidth(last)) : undefined,
    );
    return { rows: [...rows, ...across], landmarks };
  }
  const rows = [...lines, ...(rule === true ? [underline(longest)] : [])].map((row) => alignedRow(row, setting));
  return { rows: [...rows, ...across], landmarks: [] };
}
