import type { Block, Place } from '../../../deck/tree.js';
import type { Context } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { buildImage } from '../../markdown/inlines/image.js';

/** An image behind no more than a title is the slide's content. Behind other text it is decoration. */
export function addBackdrop(url: string, blocks: readonly Block[], place: Place, context: Context): void {
  const isTitle = (block: Block): boolean =>
    block.type === 'heading' || (block.type === 'aligned' && block.children.every(isTitle));
  if (blocks.every(isTitle))
    context.slide.backgrounds.push({ image: buildImage({ url, alt: '' }, place), share: 50, fills: true });
  else context.report(leftOut('an image behind text is not drawn', place));
}
