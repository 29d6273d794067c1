import type { Placed } from '../scene.js';

/** The rows of a slide from `top` up to `bottom`, which fill one screen. */
export type Page = { readonly top: number; readonly bottom: number };

/** What one way to break a slide is judged by. */
export type Breaking = {
  readonly count: number;
  readonly isEmpty: (row: number) => boolean;
  readonly landmarks: readonly Placed[];
  /** The rows of the first page, and of each later one. */
  readonly heights: readonly [number, number];
};

/** A page more is worth it to keep a box whole, and any cut is better than one through a picture. */
const COST = { text: 1, page: 10, box: 15, stranded: 40, picture: 100, slack: 3 };
/** Pages that are nearly as good as the best stay as they are. */
const TOLERANCE = 0.4;
/** So many rows of a block go with its edge, and with the label or the heading above it. */
const KEPT_ROWS = 2;

/** What it costs to start a page at each row. */
function costsOf({ count, isEmpty, landmarks, heights }: Breaking): Float32Array {
  const costs = Float32Array.from({ length: count + 1 }, (_, row) =>
    row === count || isEmpty(row) || isEmpty(row - 1) ? 0 : COST.text,
  );
  const raise = (from: number, to: number, cost: number): void => {
    for (let row = from; row < Math.min(to, count); row++) costs[row] = Math.max(costs[row] as number, cost);
  };
  const cuts = new Float32Array(count + 1);
  const ends = new Set(landmarks.flatMap(({ kind, top, height }) => (kind === 'whole' ? [top + height] : [])));
  for (const mark of landmarks) {
    const [inside, end] = [mark.top + 1, mark.top + mark.height];
    if (['image', 'drawing', 'qr', 'part'].includes(mark.kind)) raise(inside, end, COST.picture);
    if (mark.kind !== 'whole') continue;
    // Of boxes side by side, as few as can be are cut.
    for (let row = inside; row < Math.min(end, count); row++)
      cuts[row] = (cuts[row] as number) + (mark.height <= heights[0] ? COST.box : COST.text);
    raise(inside, Math.min(end, inside + KEPT_ROWS), COST.stranded);
    raise(Math.max(inside, end - KEPT_ROWS), end, COST.stranded);
    if (!mark.withNext) continue;
    let next = end;
    while (next < count && isEmpty(next)) next++;
    raise(end, next + (ends.has(next + 1) ? 1 : KEPT_ROWS), COST.stranded);
  }
  return costs.map((cost, row) => Math.max(cost, cuts[row] as number));
}

/** The fewest pages, cut where it harms least and evenly filled. That is `first`, unless others are clearly better. */
export function evenPages(breaking: Breaking, first: readonly Page[]): readonly Page[] {
  const { count, isEmpty, heights } = breaking;
  const costs = costsOf(breaking);
  const heightAt = (top: number): number => Math.max(1, heights[top === 0 ? 0 : 1]);
  const costOf = ({ top, bottom }: Page): number =>
    COST.page + (costs[bottom] as number) + COST.slack * (1 - (bottom - top) / heightAt(top)) ** 2;
  // From the end: the least cost of all that starts at a row, where its first page ends, and the first row that shows.
  const [least, ends, starts] = [new Float64Array(count + 1), new Int32Array(count + 1), new Int32Array(count + 1)];
  starts[count] = count;
  for (let top = count - 1; top >= 0; top--) {
    starts[top] = top > 0 && isEmpty(top) ? (starts[top + 1] as number) : top;
    least[top] = Infinity;
    for (let bottom = Math.min(count, top + heightAt(top)); bottom > top; bottom--) {
      const cost = costOf({ top, bottom }) + (least[starts[bottom] as number] as number);
      if (cost < (least[top] as number) && (bottom === top + 1 || !isEmpty(bottom - 1) || bottom === count))
        [least[top], ends[top]] = [cost, bottom];
    }
  }
  if (first.reduce((total, page) => total + costOf(page), 0) <= (least[0] as number) + TOLERANCE) return first;
  const pages: Page[] = [];
  for (let top = 0; top < count; top = starts[ends[top] as number] as number)
    pages.push({ top, bottom: ends[top] as number });
  return pages;
}
