import type { Block, Slide } from '../deck/tree.js';
import type { Look } from './look.js';

export type SlideKind = 'cover' | 'section' | 'content';

/** Whether a slide is a cover or nothing but headings, and so is centred with a large title. */
export function isTitleSlide({ layout, children }: Slide): boolean {
  const blocks = children
    .flatMap((block): readonly Block[] => (block.type === 'aligned' ? block.children : [block]))
    .filter(({ type }) => type !== 'pause' && type !== 'spacer');
  return layout === 'cover' || (blocks.length > 0 && blocks.every(({ type }) => type === 'heading'));
}

/** A deck that opens with a slide of headings has made its own cover. */
export function kindOfSlide(slide: Slide, { slides, design }: Look): SlideKind {
  if (!isTitleSlide(slide)) return 'content';
  return slide.layout === 'cover' || slide === slides[0] || design.section.style === 'cover' ? 'cover' : 'section';
}

/** The first heading, if only pictures come before it. One that heads a column counts when no other column has one. */
export function titleHeading(blocks: readonly Block[]): Block | undefined {
  const isPicture = (block: Block): boolean =>
    block.type === 'paragraph' && block.children.every(({ type }) => type === 'image' || type === 'break');
  const first = blocks.find((block) => block.type !== 'pause' && block.type !== 'spacer' && !isPicture(block));
  if (first?.type === 'aligned') return titleHeading(first.children);
  const headings =
    first?.type === 'columns' ? first.children.flatMap(({ children }) => titleHeading(children) ?? []) : [];
  return first?.type === 'heading' ? first : headings.length === 1 ? headings[0] : undefined;
}

/** The title of the part that a slide is in: the latest section slide, or the latest top-level title over lower ones. */
export function sectionAt(index: number, { slides }: Look): string {
  const depthOf = (slide: Slide | undefined): number => {
    const title = titleHeading(slide?.children ?? []);
    return title?.type === 'heading' ? title.depth : 0;
  };
  const starts = (slide: Slide, position: number): boolean =>
    slide.layout !== 'cover' && (isTitleSlide(slide) || (depthOf(slide) === 1 && depthOf(slides[position + 1]) > 1));
  return slides.slice(0, index + 1).findLast(starts)?.title ?? '';
}
