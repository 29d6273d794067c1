import type { Finding } from '../../deck/diagnostics.js';
import type { Row } from '../../terminal/rows.js';
import type { Placed } from '../scene.js';
import { evenPages, type Page } from './even-pages.js';

export type { Page };
/** One press of "next" leads from each stop to the following one. */
export type Stop = { readonly step: number; readonly page: number };

const FEWEST_LAST_ROWS = 4;

export function isBlankRow(row: Row | undefined): boolean {
  return !row || row.every(({ text, style }) => !style.background && text.trim() === '');
}

/**
 * Breaks a tall slide between blocks where it can, keeping boxes and images whole and headings with their text.
 * Pages after the first leave `titleRows` for the title. Each is filled in turn, unless they are to be even.
 */
export function paginate(
  rows: readonly Row[],
  landmarks: readonly Placed[],
  fullHeight: number,
  titleRows = 0,
  isEven = false,
): readonly Page[] {
  let height = fullHeight;
  if (rows.length <= height) return [{ top: 0, bottom: rows.length }];
  const cutsBlock = new Uint8Array(rows.length + 3);
  const isImage = new Uint8Array(rows.length);
  for (const landmark of landmarks) {
    const end = landmark.top + landmark.height;
    if (landmark.kind === 'whole' && landmark.height <= height)
      cutsBlock.fill(1, landmark.top + 1, end + (landmark.withNext ? 2 : 0));
    if (['image', 'drawing', 'qr', 'part'].includes(landmark.kind)) isImage.fill(1, landmark.top, end);
  }
  const isEmpty = (row: number): boolean => !isImage[row] && isBlankRow(rows[row]);

  const pages: Page[] = [];
  for (let top = 0; top < rows.length; ) {
    const rest = rows.length - top;
    // A page with only a box's last edge on it looks like a fault.
    const limit = top + Math.min(height, Math.max(Math.ceil(height / 2), rest - FEWEST_LAST_ROWS));
    const latest = (lowest: number, suits: (row: number) => boolean, highest = top + height): number | undefined => {
      for (let row = highest; row >= Math.max(top + 1, top + lowest); row--) if (suits(row)) return row;
      return undefined;
    };
    const bottom =
      rest <= height
        ? rows.length
        : (latest(height * 0.6, (row) => !cutsBlock[row] && isEmpty(row)) ??
          latest(height * 0.25, (row) => !cutsBlock[row], limit) ??
          latest(1, (row) => !(isImage[row] && isImage[row - 1]), limit) ??
          limit);
    pages.push({ top, bottom });
    top = bottom;
    height = fullHeight - titleRows;
    while (top < rows.length && isEmpty(top)) top++;
  }
  const heights = [fullHeight, fullHeight - titleRows] as const;
  return isEven ? evenPages({ count: rows.length, isEmpty, landmarks, heights }, pages) : pages;
}

export function cutCodes(pages: readonly Page[], landmarks: readonly Placed[]): Finding[] {
  const message = 'this QR code is cut by a page break, and will not scan; give it a slide of its own';
  return landmarks.flatMap((mark) =>
    mark.kind === 'qr' && pageAt(pages, mark.top) !== pageAt(pages, mark.top + mark.height - 1)
      ? [{ code: 'qr', message, line: mark.line, file: mark.file }]
      : [],
  );
}

export function pageAt(pages: readonly Page[], row: number): number {
  return Math.max(
    0,
    pages.findLastIndex(({ top }) => top <= row),
  );
}

/** Steps come first, each on the page where it happens; no page is passed unseen on the way, or at the end. */
export function planStops(steps: number, pages: readonly Page[], landmarks: readonly Placed[]): Stop[] {
  const firstRows = new Map<number, number>();
  for (const landmark of landmarks) {
    if (landmark.kind !== 'reveal' && landmark.kind !== 'focus') continue;
    const row = landmark.top + (landmark.kind === 'focus' ? landmark.row : 0);
    firstRows.set(landmark.step, Math.min(row, firstRows.get(landmark.step) ?? Infinity));
  }
  const stops: Stop[] = [{ step: 0, page: 0 }];
  let page = 0;
  for (let step = 1; step < steps; step++) {
    const row = firstRows.get(step);
    const target = row === undefined ? page : pageAt(pages, row);
    while (page < target) {
      page++;
      // A page that starts with the new step has nothing to show before it.
      if (page < target || row !== pages[page]?.top) stops.push({ step: step - 1, page });
    }
    page = target;
    stops.push({ step, page });
  }
  while (++page < pages.length) stops.push({ step: steps - 1, page });
  return stops;
}
