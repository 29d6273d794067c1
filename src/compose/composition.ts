import { isPicture, ledOpening, shownBlocks } from '../deck/opening.js';
import type { Block, List, ListItem, Slide } from '../deck/tree.js';
import { findAll, plainText } from '../deck/walk.js';
import { withCaptions } from './captions.js';
import { withFloats } from './floats.js';
import type { Look } from './look.js';
import { withProofMarks } from './proofs.js';

export type SlideKind = 'cover' | 'section' | 'content';

/** What a slide is made of, apart from any screen. The terminal and HTML both draw this, and not the slide itself. */
export type Composition = {
  readonly kind: SlideKind;
  readonly blocks: readonly Block[];
  readonly title?: Block;
  /** Small lines above the title. */
  readonly leadIns: readonly Block[];
  /** The headings of a title slide that are the title's equals, and are drawn as it is. */
  readonly peers: readonly Block[];
  /** What stands in the middle of the screen's height. */
  readonly middle?: 'all' | 'body';
};

const MOST_SUBTITLES = 2;
const MOST_COVER_LINES = 5;
const LONGEST_COVER_TEXT = 300;
const LONGEST_LABEL = 100;

/** The first heading, if only pictures come before it. One that heads a column counts when no other column has one. */
function firstHeading(blocks: readonly Block[]): Block | undefined {
  const first = blocks.find((block) => block.type !== 'pause' && block.type !== 'spacer' && !isPicture(block));
  if (first?.type === 'aligned') return firstHeading(first.children);
  const headings =
    first?.type === 'columns' ? first.children.flatMap(({ children }) => firstHeading(children) ?? []) : [];
  return first?.type === 'heading' ? first : headings.length === 1 ? headings[0] : undefined;
}

const depthOf = (block: Block | undefined): number => (block?.type === 'heading' ? block.depth : 0);

/** A title with a few short lines or a picture under it. */
function suitsCover(under: readonly Block[]): boolean {
  return (
    under.length <= MOST_COVER_LINES &&
    under.every(({ type }) => type === 'heading' || type === 'paragraph') &&
    plainText(under).length <= LONGEST_COVER_TEXT
  );
}

function kindOf(
  slide: Slide,
  title: Block | undefined,
  leadIns: readonly Block[],
  { slides, design }: Look,
): SlideKind {
  const shown = shownBlocks(slide.children);
  const others = shown.filter((block) => block !== title && !leadIns.includes(block));
  const isFirst = slide === slides[0];
  if (slide.layout === 'cover') return 'cover';
  if (design.cover.first && isFirst && title && shown.includes(title))
    if (leadIns.every(depthOf) && suitsCover(others)) return 'cover';
  const subtitles = others.filter((block) => depthOf(block) !== depthOf(title));
  const isOutline = design.compose && (subtitles.length > MOST_SUBTITLES || others.length > 2 * MOST_SUBTITLES);
  if (shown.length === 0 || !shown.every(depthOf) || isOutline) return 'content';
  // A deck that opens with a slide of headings has made its own cover.
  return isFirst || design.section.style === 'cover' ? 'cover' : 'section';
}

/** The one decision of what a slide is. */
export function compositionOf(slide: Slide, look: Look): Composition {
  const { compose } = look.design;
  const blocks = compose ? withProofMarks(slide.children, look.ascii) : slide.children;
  const opening = compose ? ledOpening(blocks) : undefined;
  const { title = firstHeading(blocks), leadIns = [] } = opening ?? {};
  const kind = kindOf(slide, title, leadIns, look);
  const isPeer = (block: Block): boolean => block !== title && depthOf(block) === depthOf(title);
  const peers =
    compose && title && kind !== 'content' && slide.layout !== 'cover' ? shownBlocks(blocks).filter(isPeer) : [];
  const isTitleKept = compose && slide.pinsTitle && title;
  const middle = kind !== 'content' ? 'all' : slide.layout && (isTitleKept ? 'body' : 'all');
  const hasPictures = compose && findAll(blocks, 'image').length > 0;
  const captioned = hasPictures ? withCaptions(blocks, leadIns) : blocks;
  const arranged = hasPictures && kind === 'content' ? withFloats(captioned, title) : captioned;
  return { kind, blocks: arranged, title, leadIns, peers, middle };
}

/** Whether a block introduces the next, as "Output:" or a tab's name does, and so belongs on its page. */
export function isLabel(block: Block): boolean {
  if (block.type !== 'paragraph') return false;
  const text = plainText([block]);
  return text.length <= LONGEST_LABEL && (/[:：]$/.test(text) || block.children.every(({ type }) => type === 'strong'));
}

/** A bullet with nothing but a list in it was written to indent that list. */
export function isOnlyIndent({ ordered }: List, { checked, children }: ListItem, { design }: Look): boolean {
  return design.compose && !ordered && typeof checked !== 'boolean' && children[0]?.type === 'list';
}

/** The title of the part that a slide is in: the latest section slide, or the latest top-level title over lower ones. */
export function sectionAt(index: number, look: Look): string {
  const { slides } = look;
  const levelOf = (slide: Slide | undefined): number => depthOf(slide && compositionOf(slide, look).title);
  const starts = (slide: Slide, position: number): boolean =>
    slide.layout !== 'cover' &&
    (compositionOf(slide, look).kind !== 'content' || (levelOf(slide) === 1 && levelOf(slides[position + 1]) > 1));
  return slides.slice(0, index + 1).findLast(starts)?.title ?? '';
}
