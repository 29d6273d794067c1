import type { Block, Column, Image } from '../deck/tree.js';
import { isColor } from '../theme/named-color.js';

/** An image behind a slide. With a side, it takes `share` percent of the slide there. */
export type Background = {
  readonly image: Image;
  readonly side?: 'left' | 'right';
  readonly share: number;
  /** It covers the whole slide, and was not sized to be read. */
  readonly fills?: boolean;
};

/** A background is too coarse to read behind text, so it goes beside the text if it has a side, and else below. */
export function placeBackgrounds(blocks: Block[], backgrounds: readonly Background[]): Block[] {
  const pictures = backgrounds.map(({ image }): Block => ({ type: 'paragraph', children: [image], line: image.line }));
  const split = backgrounds.find(({ side }) => side);
  if (!split || blocks.length === 0) return [...blocks, ...pictures];
  const titles = blocks[0]?.type === 'heading' ? 1 : 0;
  const columns: Column[] = [
    { type: 'column', weight: 100 - split.share, children: blocks.slice(titles) },
    { type: 'column', weight: split.share, children: pictures },
  ];
  return [
    ...blocks.slice(0, titles),
    { type: 'columns', children: split.side === 'left' ? columns.reverse() : columns, line: split.image.line },
  ];
}

export const IMAGE = /\.(png|jpe?g|gif|webp|svg|avif)([?#].*)?$|^data:image\//i;

export const BACKGROUND_WANTED = 'a colour, such as #102030 or navy, or the path of an image';

/** A colour or an image, as a deck writes it. */
export function readBackground(written: unknown): { color: string } | { image: string } | undefined {
  const value = typeof written === 'string' ? written.trim().replace(/^url\(\s*["']?(.*?)["']?\s*\)$/, '$1') : '';
  if (isColor(value)) return { color: value };
  return IMAGE.test(value) ? { image: value } : undefined;
}
