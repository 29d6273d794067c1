import { planSteps } from '../../deck/steps.js';
import type { Node, Slide } from '../../deck/tree.js';
import { withoutPlaces } from '../../deck/walk.js';
import type { Layout } from '../../render/layout/layout-slide.js';
import { pageAt } from '../../render/layout/pages.js';
import { rowText, type Size } from '../../terminal/rows.js';
import type { Show } from '../show.js';
import type { Position } from '../state/state.js';

/** A node without the blocks inside it, which have steps of their own. */
function ownContent(node: Node): string {
  return withoutPlaces(
    node.type === 'admonition' || node.type === 'blockquote' || node.type === 'listItem'
      ? { ...node, children: [] }
      : node,
  );
}

/** The step at which the first changed block appears. */
function changedStep(before: Slide | undefined, after: Slide): number | undefined {
  const old = [...planSteps(before?.children ?? []).appears.keys()].map(ownContent);
  const blocks = [...planSteps(after.children).appears];
  const changed =
    blocks.find(([node], index) => ownContent(node) !== old[index]) ??
    (blocks.length < old.length ? blocks.at(-1) : undefined);
  return changed?.[1];
}

/** The page that holds the first changed row. */
function changedPage(before: Layout | undefined, after: Layout): number {
  const row = after.rows.findIndex((candidate, index) => rowText(candidate) !== rowText(before?.rows[index] ?? []));
  return pageAt(after.pages, row < 0 ? after.rows.length : row);
}

const looksOf = ({ notes: _, ...shown }: Slide): string => withoutPlaces(shown);

/** Where the first change is that the audience would see: in a slide, or where one was added or taken away. */
export function firstVisibleChange(
  before: Show,
  after: Show,
  places: readonly (number | undefined)[],
  size: Size,
): Position | undefined {
  const origins = new Map(places.map((place, index) => [place, index]));
  const isSharedChanged = before.loaded.sharedPrint !== after.loaded.sharedPrint;
  const slide = after.loaded.fingerprints.findIndex((print, index) => {
    if (origins.get(index) !== index) return true;
    const mayDiffer = print !== before.loaded.fingerprints[index] || (isSharedChanged && /[[\\]/.test(print));
    return mayDiffer && looksOf(before.slide(index)) !== looksOf(after.slide(index));
  });
  if (slide < 0) return undefined;
  const isSameSlide = origins.get(slide) === slide;
  const step = isSameSlide ? (changedStep(before.slide(slide), after.slide(slide)) ?? 0) : 0;
  const layout = after.layout(slide, size);
  const page = isSameSlide ? changedPage(before.layout(slide, size), layout) : 0;
  return { slide, ...(layout.stops.find((stop) => stop.step >= step && stop.page === page) ?? { step, page }) };
}
