import { sum } from '../../deck/values.js';

export const COLUMN_GAP = 3;
const NARROWEST_COLUMN = 10;
/** On average, a column with content gets at least this much, or the columns stack. */
const COMFORTABLE_COLUMN = 24;

export type ColumnWish = {
  readonly weight: number;
  readonly isEmpty: boolean;
  /** The width at which its code, tables and diagrams do not wrap. */
  readonly needed: number;
  readonly longestWord: number;
};

/** Whole numbers that add up to `amount`, in proportion to `weights`. */
function shares(amount: number, weights: readonly number[]): number[] {
  const total = sum(weights) || 1;
  let before = 0;
  return weights.map((weight) => {
    const start = Math.round((before / total) * amount);
    before += weight;
    return Math.round((before / total) * amount) - start;
  });
}

/** Moves cells to the columns that lack some from those that can spare some, as far as they go. */
function transfer(widths: readonly number[], lacking: readonly number[], spare: readonly number[]): number[] {
  const [wants, offers] = [lacking, spare].map((list) => list.map((cells) => Math.max(0, cells))) as [
    number[],
    number[],
  ];
  const amount = Math.min(sum(wants), sum(offers));
  const [gains, losses] = [shares(amount, wants), shares(amount, offers)];
  return widths.map((cells, index) => cells + (gains[index] ?? 0) - (losses[index] ?? 0));
}

/**
 * Each column's width, or nothing when they are too narrow to stand side by side.
 * An empty column can give up its gap too, and its width is then negative.
 */
export function columnWidths(columns: readonly ColumnWish[], width: number, lends = false): number[] | undefined {
  const room = width - COLUMN_GAP * (columns.length - 1);
  const filled = columns.filter(({ isEmpty }) => !isEmpty).length;
  if (room <= 0 || width < Math.min(COMFORTABLE_COLUMN * filled, 60) + COLUMN_GAP) return undefined;

  let widths = shares(
    room,
    columns.map(({ weight }) => weight),
  );
  const each = (measure: (column: ColumnWish, cells: number, index: number) => number): number[] =>
    columns.map((column, index) => measure(column, widths[index] ?? 0, index));
  const least = each(({ isEmpty, needed, longestWord }, cells) => {
    if (isEmpty) return -COLUMN_GAP;
    if (cells >= NARROWEST_COLUMN) return Math.min(cells, COMFORTABLE_COLUMN);
    return Math.min(COMFORTABLE_COLUMN, Math.max(NARROWEST_COLUMN, needed, longestWord));
  });
  const aboveLeast = (): number[] => each((_, cells, index) => cells - (least[index] ?? 0));
  const belowLeast = (): number[] => aboveLeast().map((cells) => -cells);
  const unused = (): number[] => each(({ isEmpty }, cells) => (isEmpty ? cells + COLUMN_GAP : 0));

  widths = transfer(widths, belowLeast(), unused());
  widths = transfer(widths, belowLeast(), aboveLeast());
  if (belowLeast().some((cells) => cells > 0)) return undefined;
  const wrapping = each(({ isEmpty, needed }, cells) => (isEmpty ? 0 : needed - cells));
  widths = transfer(widths, wrapping, unused());
  if (!lends) return widths;
  const spare = each(({ needed, longestWord }, cells) => cells - Math.max(COMFORTABLE_COLUMN, needed, longestWord));
  return transfer(
    widths,
    each(({ needed }, cells) => needed - cells),
    spare,
  );
}
