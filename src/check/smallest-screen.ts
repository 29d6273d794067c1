import type { Finding } from '../deck/diagnostics.js';
import type { Size } from '../terminal/rows.js';

/** No screen is this tall, and drawing a slide that needs more would take long. */
const TALLEST_SCREEN = 300;

export type Overflow = { readonly over: number; readonly overAt: (rows: number) => number };

/** The fewest rows, at the same width, on which slides that overflow `size` all fit. */
export function smallestScreen(overflows: readonly Overflow[], size: Size): Finding[] {
  if (overflows.length === 0) return [];
  const tallestFirst = overflows.toSorted((first, second) => second.over - first.over);
  const overflowing = (rows: number): Overflow | undefined => tallestFirst.find(({ overAt }) => overAt(rows) > 0);
  const most = size.rows + (tallestFirst[0]?.over ?? 0);
  let [low, high] = [size.rows, Math.min(TALLEST_SCREEN, most + 4)];
  const isBeyond = most > TALLEST_SCREEN;
  while (!isBeyond && high < TALLEST_SCREEN && overflowing(high))
    [low, high] = [high, Math.min(TALLEST_SCREEN, 2 * high)];
  while (!isBeyond && high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (overflowing(middle)) low = middle;
    else high = middle;
  }
  // Margins grow with the screen, so one row fewer than a misfit may fit again.
  if (!isBeyond && high - 2 > size.rows && !overflowing(high - 2)) high -= 2;
  const message = isBeyond
    ? `no screen of ${size.columns} columns fits the whole deck; split its tallest slide`
    : `the whole deck fits a screen of ${size.columns}x${high}; a smaller font gives more rows`;
  return [{ severity: 'note', code: 'screen', message, line: 1 }];
}
