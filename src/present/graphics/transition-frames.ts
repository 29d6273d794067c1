import type { Look } from '../../compose/look.js';
import { remember } from '../../deck/values.js';
import type { Frame, LargeText } from '../../render/screen/frame.js';
import { blank, type Row, rowWidth, sliceRow, span, underlay } from '../../terminal/rows.js';
import { blend } from '../../theme/color.js';
import type { Style } from '../../theme/theme.js';

/** A change of slide. Only the top `height` rows take part, so the footer stays. */
export type Change = {
  readonly kind: 'fade' | 'slide';
  readonly from: Frame;
  readonly to: Frame;
  readonly isBackward: boolean;
  readonly height: number;
};

type Body = { readonly rows: readonly Row[]; readonly large: readonly LargeText[] };

/** Without colours to blend, text is faint below the first strength and gone below the second. */
const [FAINT, GONE] = [0.75, 0.25];

function faded({ rows, large = [] }: Frame, strength: number, { theme, base }: Look): Body {
  const { background } = theme;
  const styles = new WeakMap<Style, Style>();
  const weaken = (style: Style): Style =>
    background
      ? {
          ...style,
          color: blend(background, style.color ?? base.color ?? background, strength),
          background: blend(background, style.background ?? background, strength),
        }
      : { ...style, faint: style.faint || strength < FAINT };
  const fade = (row: Row): Row =>
    !background && strength < GONE
      ? [blank(rowWidth(row))]
      : row.map(({ text, style }) =>
          span(
            text,
            remember(styles, style, () => weaken(style)),
          ),
        );
  const fadeOwn = (row: Row): Row =>
    fade(underlay(row, base)).map((piece, index) =>
      row[index]?.style.background ? piece : span(piece.text, withoutBackground(piece.style)),
    );
  return { rows: rows.map(fade), large: large.map((line) => ({ ...line, text: fadeOwn(line.text) })) };
}

const withoutBackground = ({ background: _, ...style }: Style): Style => style;

function slid({ from, to, isBackward }: Change, progress: number): Body {
  const columns = rowWidth(to.rows[0] ?? []);
  const travelled = Math.round(columns * (1 - (1 - progress) ** 2));
  const [first, second, offset] = isBackward ? [to, from, columns - travelled] : [from, to, travelled];
  const moved = ({ large = [] }: Frame, by: number): LargeText[] =>
    large.map((line) => ({ ...line, left: line.left + by }));
  return {
    rows: first.rows.map((row, index) => [...sliceRow(row, offset), ...sliceRow(second.rows[index] ?? [], 0, offset)]),
    large: [...moved(first, -offset), ...moved(second, columns - offset)].filter(
      ({ left, width }) => left < columns && left + width > 0,
    ),
  };
}

/** The screen part of the way, from 0 to 1, through a change. Images pass as their half blocks. */
export function frameBetween(change: Change, progress: number, look: Look): Frame {
  const { kind, from, to, height } = change;
  const { rows, large } =
    kind === 'slide' ? slid(change, progress) : faded(progress < 0.5 ? from : to, Math.abs(2 * progress - 1), look);
  return {
    rows: [...rows.slice(0, height), ...to.rows.slice(height)],
    images: to.images.filter(({ top }) => top >= height),
    large,
  };
}
