import type { Block } from '../deck/tree.js';
import { largest, sum } from '../deck/values.js';
import { COLUMN_GAP } from './blocks/columns.js';
import { BOX_MARGIN } from './blocks/titled-box.js';
import { naturalCodeWidth } from './code/code-rows.js';
import { widthInsideMargins } from './geometry.js';
import type { Look } from './look.js';
import { isDiagram, type Media } from './media.js';

const WIDEST_SLIDE = 140;

/** The width that code and diagrams need, since they read badly when wrapped, or not at all. */
function neededWidth(blocks: readonly Block[], look: Look, media: Media): number {
  const inside = (children: readonly Block[]): number => neededWidth(children, look, media);
  const widthOf = (block: Block): number => {
    switch (block.type) {
      case 'code': {
        const diagram = isDiagram(block) ? media.diagram(block.value, look.ascii) : undefined;
        if (!diagram || 'problem' in diagram) return isDiagram(block) ? 0 : naturalCodeWidth(block);
        return diagram.width;
      }
      case 'columns': {
        const total = sum(block.children.map(({ weight }) => weight));
        return (
          largest(block.children.map(({ weight, children }) => Math.ceil((inside(children) * total) / weight))) +
          COLUMN_GAP * block.children.length
        );
      }
      case 'list':
        return BOX_MARGIN + inside(block.children.flatMap(({ children }) => children));
      case 'admonition':
      case 'blockquote':
      case 'aligned':
        return BOX_MARGIN + inside(block.children);
      default:
        return 0;
    }
  };
  return largest(blocks.map(widthOf));
}

/** The most that a slide may take of a screen. */
export function widestSlide(look: Look, columns: number): number {
  return Math.min(widthInsideMargins(columns), Math.max(look.contentWidth, look.widens ? WIDEST_SLIDE : 0));
}

/** Slides share one readable width, so that titles stay put, unless their content needs more. */
export function slideWidth(blocks: readonly Block[], look: Look, media: Media, columns: number): number {
  const widest = widestSlide(look, columns);
  return widest <= look.contentWidth
    ? widest
    : Math.min(widest, Math.max(look.contentWidth, neededWidth(blocks, look, media)));
}
