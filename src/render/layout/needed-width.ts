import type { Look } from '../../compose/look.js';
import type { Block } from '../../deck/tree.js';
import { largest, sum } from '../../deck/values.js';
import { naturalTableWidth } from '../blocks/table.js';
import { BOX_MARGIN } from '../blocks/titled-box.js';
import { naturalCodeWidth, numbered } from '../code/code-rows.js';
import { isQr } from '../figure/qr-code.js';
import { isDiagram, isRendered, type Media } from '../media-types.js';
import { COLUMN_GAP } from './column-widths.js';

/** The width that code and diagrams need, since they read badly when wrapped, or not at all. Tables count if asked. */
export function neededWidth(blocks: readonly Block[], look: Look, media: Media, withTables = false): number {
  const inside = (children: readonly Block[]): number => neededWidth(children, look, media, withTables);
  const widthOf = (block: Block): number => {
    switch (block.type) {
      case 'code': {
        if (isQr(block) || (isRendered(block) && (media.rendered?.(block) ?? 'source') !== 'source')) return 0;
        const cast = block.cast === undefined ? undefined : media.cast?.(block);
        if (cast && 'largest' in cast) return cast.largest.columns + BOX_MARGIN;
        const diagram = isDiagram(block) ? media.diagram(block) : undefined;
        if (!diagram || 'problem' in diagram) return isDiagram(block) ? 0 : naturalCodeWidth(numbered(block, look));
        return diagram.width;
      }
      case 'table':
        return withTables ? naturalTableWidth(block, look) : 0;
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
