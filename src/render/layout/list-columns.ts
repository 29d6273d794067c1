import type { Block, ListItem } from '../../deck/tree.js';
import { sum } from '../../deck/values.js';
import { findAll, plainText } from '../../deck/walk.js';

const FEWEST_LINES = 8;
const LONGEST_ITEM = 60;

const linesOf = (item: ListItem): number => findAll([item], 'paragraph').length;

/** Whether a block is, or aligns, a long list of short items, which reads as well in two columns. */
export function mayFlow(block: Block): boolean {
  if (block.type === 'aligned') return block.children.some(mayFlow);
  if (block.type !== 'list' || block.children.length < 2) return false;
  const lines = findAll([block], 'paragraph');
  const isWords = ({ children }: ListItem): boolean =>
    children.every(({ type }) => /^(paragraph|list|pause)$/.test(type));
  return (
    lines.length >= FEWEST_LINES &&
    findAll([block], 'listItem').every(isWords) &&
    findAll([block], 'image').length === 0 &&
    lines.filter((line) => plainText([line]).length > LONGEST_ITEM).length <= lines.length / 8
  );
}

/** The index at which each column starts, and the count of items last, so that the columns are about equally long. */
export function columnStarts(items: readonly ListItem[], columns: number): number[] {
  const lines = items.map(linesOf);
  const total = sum(lines);
  const starts = [0];
  let before = 0;
  for (const [index, own] of lines.entries()) {
    if (index > 0 && starts.length < columns && before + own / 2 > (total * starts.length) / columns)
      starts.push(index);
    before += own;
  }
  return [...starts, items.length];
}
