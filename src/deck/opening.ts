import type { Block, Heading } from './tree.js';

/** How a slide starts: its title, and the lines that lead in to it. */
export type Opening = { readonly title: Heading; readonly leadIns: readonly Block[] };

const MOST_LEAD_INS = 2;
const LONGEST_LEAD_IN = 80;

export function isPicture(block: Block): boolean {
  return block.type === 'paragraph' && block.children.every(({ type }) => type === 'image' || type === 'break');
}

/** The blocks that show, without the boxes that only align them. */
export function shownBlocks(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) =>
    block.type === 'aligned'
      ? shownBlocks(block.children)
      : block.type === 'pause' || block.type === 'spacer'
        ? []
        : [block],
  );
}

function lengthOf(node: {
  readonly type: string;
  readonly value?: string;
  readonly children?: readonly object[];
}): number {
  if (node.type === 'break' || node.type === 'image') return Infinity;
  return (node.children ?? []).reduce(
    (total: number, child) => total + lengthOf(child as typeof node),
    node.value?.length ?? 0,
  );
}

/** The shallowest of the headings that open a slide, if a line or two stand above it and no later heading is its equal. */
export function ledOpening(blocks: readonly Block[]): Opening | undefined {
  const shown = shownBlocks(blocks).filter((block) => !isPicture(block));
  const isLine = (block: Block): boolean =>
    (block.type === 'paragraph' || block.type === 'heading') &&
    (block.type === 'heading' || !block.scale) &&
    lengthOf(block) <= LONGEST_LEAD_IN;
  const headings = shown.filter((block) => block.type === 'heading');
  const title = headings.reduce((best, next) => (next.depth < best.depth ? next : best), headings[0] as Heading);
  const leadIns = shown.slice(0, Math.max(0, shown.indexOf(title)));
  // A heading with text under it heads that text.
  const isLed =
    leadIns.length > 0 &&
    leadIns.length <= MOST_LEAD_INS &&
    leadIns.every(
      (block, index) => isLine(block) && (block.type !== 'heading' || shown[index + 1]?.type === 'heading'),
    );
  return isLed && headings.every((other) => other === title || other.depth > title.depth)
    ? { title, leadIns }
    : undefined;
}
