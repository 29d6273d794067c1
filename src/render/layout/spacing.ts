import type { Block, List } from '../../deck/tree.js';
import { largest, sum } from '../../deck/values.js';

/** How much room a slide spends between things: none to spare, the usual, then more between items and in boxes, then between blocks too. */
export type Air = 'tight' | 'usual' | 'airy' | 'roomy';

export const isAiry = (air: Air): boolean => air === 'airy' || air === 'roomy';

export function spreadsItems(list: List, depth: number, air: Air): boolean {
  return air !== 'tight' && (list.spread || (depth === 0 ? isAiry(air) : depth === 1 && air === 'roomy'));
}

const isFramed = ({ type }: Block): boolean => type === 'admonition' || type === 'table' || type === 'code';

/** The blank rows between two blocks. Only a slide's own blocks get more than one. */
export function gapBetween(before: Block, after: Block, air: Air, isOutermost: boolean): number {
  if (before.type === 'spacer' || (before.type === 'footnoteDefinition' && after.type === 'footnoteDefinition'))
    return 0;
  // An edge parts things well enough, but two panels would run into one.
  if (air === 'tight')
    return (isFramed(before) || isFramed(after)) && (before.type !== 'code' || after.type !== 'code') ? 0 : 1;
  return air === 'roomy' && isOutermost && before.type !== 'heading' ? 2 : 1;
}

/** About how many rows some air adds, which saves drawing a slide in each. */
export function rowsOfAir(blocks: readonly Block[], air: 'airy' | 'roomy', depth = 0): number {
  const inside = (children: readonly Block[], deeper = 0): number => rowsOfAir(children, air, depth + deeper);
  const added = (block: Block): number => {
    switch (block.type) {
      case 'list': {
        const gaps = !block.spread && spreadsItems(block, depth, air) ? block.children.length - 1 + depth : 0;
        return (
          gaps +
          sum(
            block.children.map(({ children }) =>
              rowsOfAir(
                children.filter(({ type }) => type === 'list'),
                air,
                depth + 1,
              ),
            ),
          )
        );
      }
      case 'admonition':
        return 2 + inside(block.children);
      case 'columns':
        return largest(block.children.map(({ children }) => inside(children)));
      case 'aligned':
      case 'blockquote':
        return inside(block.children);
      default:
        return 0;
    }
  };
  const gaps =
    air === 'roomy' && depth === 0 ? Math.max(0, blocks.filter(({ type }) => type !== 'pause').length - 1) : 0;
  return gaps + sum(blocks.map(added));
}
