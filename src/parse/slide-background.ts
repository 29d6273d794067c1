import type { Block, Place, SlideBackground } from '../deck/tree.js';
import { isColor } from '../theme/named-color.js';
import type { Context } from './context.js';
import { leftOut } from './left-out.js';
import { buildImage } from './markdown/inlines/image.js';

export function setBackground({ image, ...colors }: SlideBackground, place: Place, { slide }: Context): void {
  const picture = image ? { image: buildImage({ url: image, alt: '' }, place).url, ...place } : {};
  slide.background = { ...slide.background, ...colors, ...picture };
}

/** Takes the colour of a slide or of its text from another tool, whose CSS may say more than a colour. */
export function borrowColor(part: 'color' | 'text', written: string, place: Place, context: Context): void {
  const value = written.trim().replace(/^(["'])(.*)\1$/, '$2');
  if (isColor(value)) setBackground({ [part]: value }, place, context);
  else if (!/^(|transparent|none|inherit|initial|unset|default)$/.test(value))
    context.report(leftOut("a slide's colour that is not one plain colour is not used", place));
}

/** Whether some blocks are a title with at most a few lines under it. */
export function isCoverLike(blocks: readonly Block[]): boolean {
  const shown = blocks.flatMap((block) => (block.type === 'aligned' ? block.children : [block]));
  const isText = (block: Block): boolean =>
    block.type === 'heading' || (block.type === 'paragraph' && block.children.every(({ type }) => type !== 'image'));
  return shown[0]?.type === 'heading' && shown.length <= 4 && shown.every(isText);
}
