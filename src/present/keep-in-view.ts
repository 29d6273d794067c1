import type { Layout } from '../render/layout/layout-slide.js';
import { pageAt } from '../render/layout/pages.js';
import { rowText, type Size } from '../terminal/rows.js';
import type { Show } from './show.js';
import { isSamePlace, type Position } from './state/state.js';

/** How much comes before each row. Letters and pictures are the same at any size, where blanks and frames are not. */
function amountsBefore({ rows, landmarks }: Layout): number[] {
  const pictures = new Set(landmarks.flatMap(({ kind, top }) => (kind === 'image' ? [top] : [])));
  let amount = 0;
  return rows.map((row, index) => {
    const before = amount;
    amount += (rowText(row).match(/[\p{L}\p{N}]/gu)?.length ?? 0) + (pictures.has(index) ? 1 : 0);
    return before;
  });
}

/** Follows the top of the page that shows through changes of size, such as a zoom of the font. */
export class KeepInView {
  #latest: { readonly size: Size; readonly place: Position; readonly amount?: number } | undefined;

  /** The page that has what was on the screen. It is asked before each draw. */
  pageFor(show: Show, { slide, step, page }: Position, size: Size): number {
    const place = { slide, step, page };
    const latest = this.#latest && isSamePlace(this.#latest.place, place) ? this.#latest : undefined;
    // The same words are followed through many sizes, so that zooming in and out comes back to the same page.
    this.#latest = { size, place, amount: latest?.amount };
    if (!latest || (latest.size.columns === size.columns && latest.size.rows === size.rows)) return page;
    if (latest.amount === undefined && page === 0) return page;
    const before = show.layout(slide, latest.size);
    const amount = latest.amount ?? amountsBefore(before)[before.pages[page]?.top ?? 0] ?? 0;
    const after = show.layout(slide, size);
    const kept = pageAt(
      after.pages,
      amountsBefore(after).findLastIndex((other) => other <= amount),
    );
    this.#latest = { size, place: { ...place, page: kept }, amount };
    return kept;
  }
}
