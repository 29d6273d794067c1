import type { Block, Paragraph } from '../deck/tree.js';
import { isOnlyPictures, readsAsCaption } from './pictures.js';

/** A paragraph of pictures and the one under it, as the composition marks them. */
type Figured = Paragraph & { readonly figure?: 'picture' | 'caption'; readonly caption?: Block };

export const figurePartOf = (block: Block): Figured['figure'] => (block as Figured).figure;

export const captionUnder = (block: Block): Block | undefined => (block as Figured).caption;

/** Marks each caption and its picture. The blocks in `kept` have another part to play. */
export function withCaptions(blocks: readonly Block[], kept: readonly Block[]): readonly Block[] {
  const captions = (picture: Block | undefined, line: Block | undefined): boolean =>
    picture?.type === 'paragraph' &&
    line?.type === 'paragraph' &&
    !kept.includes(line) &&
    isOnlyPictures(picture) &&
    (line.isCaption === true || readsAsCaption(line.children));
  return blocks.map((block, index): Block | Figured => {
    if (block.type === 'columns') {
      const children = block.children.map((column) => ({ ...column, children: withCaptions(column.children, kept) }));
      return { ...block, children };
    }
    if (block.type === 'aligned' || block.type === 'admonition' || block.type === 'blockquote')
      return { ...block, children: withCaptions(block.children, kept) };
    if (block.type !== 'paragraph') return block;
    if (captions(block, blocks[index + 1])) return { ...block, figure: 'picture', caption: blocks[index + 1] };
    return captions(blocks[index - (blocks[index - 1]?.type === 'pause' ? 2 : 1)], block)
      ? { ...block, figure: 'caption' }
      : block;
  });
}
