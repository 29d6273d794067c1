import type { Block, Column, Image } from '../deck/tree.js';
import { clamp } from '../deck/values.js';

/** A Marp `![bg]` image. With a side, it takes `share` percent of the slide there. */
export type Background = { readonly image: Image; readonly side?: 'left' | 'right'; readonly share: number };

export function readBackground(alt: string, image: Image): Background | undefined {
  if (!/(^|\s)bg(\s|$)/.test(alt)) return undefined;
  const [, side, share = '50'] = /(?:^|\s)(left|right)(?::(\d+)%)?(?:\s|$)/.exec(alt) ?? [];
  const { width: _, height: __, ...unsized } = image;
  return { image: unsized, side: side as Background['side'], share: clamp(Number(share), 25, 60) };
}

/** A terminal cannot draw behind text, so a background goes beside it if it has a side, and else below. */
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
