import type { Look } from '../../compose/look.js';
import type { Code, LineMark } from '../../deck/tree.js';
import { remember } from '../../deck/values.js';
import { blend, type Color } from '../../theme/color.js';

/** `sign` stands before the line, so that a mark shows without colours too. */
export type LineLook = { readonly tint?: string; readonly sign?: string; readonly color?: Color };

const TINT = 0.12;
const kindsByCode = new WeakMap<Code, Map<number, LineMark['kind']>>();

/** The sign that starts a line of a diff, if it adds or removes. */
const diffSign = (line: string): string | undefined => /^(?!\+\+\+ |--- )[+-]/.exec(line)?.[0];

/** How a line, counted from 1, stands out in a diff or under a mark. */
export function lookOfLine(code: Code, line: number, text: string, { theme, glyphs }: Look): LineLook {
  const { hues, panel } = theme;
  const kind =
    code.marks &&
    remember(kindsByCode, code, () => new Map(code.marks?.map((mark) => [mark.row, mark.kind]))).get(line);
  if (!kind) {
    const sign = /^(diff|patch)\b/i.test(code.lang ?? '') ? diffSign(text) : undefined;
    return { tint: sign && panel && blend(panel, sign === '+' ? hues.green : hues.red, TINT) };
  }
  const looks: Record<LineMark['kind'], [string, Color]> = {
    added: ['+', hues.green],
    removed: ['-', hues.red],
    highlight: [glyphs.marked, theme.accent],
    error: ['x', hues.red],
    warning: ['!', hues.yellow],
  };
  const [sign, color] = looks[kind];
  return { sign, color, tint: panel && blend(panel, color, TINT) };
}
