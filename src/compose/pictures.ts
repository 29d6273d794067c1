import type { Image, Inline, Paragraph } from '../deck/tree.js';
import { findAll, plainText } from '../deck/walk.js';

type Extent = { readonly width: number; readonly height: number };

/** An image's own size in pixels, if it can be drawn. */
export type Measure = (image: Image) => Extent | undefined;

/** A stretch of a paragraph. Words keep their icons, and the labels of images that cannot be drawn. */
export type Part =
  | { readonly kind: 'row'; readonly images: Image[]; readonly nodes: Inline[] }
  | { readonly kind: 'words' | 'caption'; readonly nodes: Inline[] };

/** The slide that sizes in pixels refer to. */
export const SLIDE_PIXELS = { width: 1280, height: 720 };
const TALLEST_ICON = 64;
const LONGEST_CAPTION = 300;

export const isBlank = (node: Inline): boolean =>
  node.type === 'break' || (node.type === 'text' && node.value.trim() === '');

/** The image that a node is, or that links and styles hold and nothing else. */
export function imageOf(node: Inline): Image | undefined {
  if (node.type === 'image') return node;
  const [only, ...others] = 'children' in node ? node.children : [];
  return only && others.length === 0 ? imageOf(only) : undefined;
}

export function askedPixels(image: Image, side: keyof Extent): number | undefined {
  const length = image[side];
  return length ? Number.parseFloat(length) * (length.endsWith('%') ? SLIDE_PIXELS[side] / 100 : 1) : undefined;
}

/** Whether an image is about as tall as a line of text. Without its own size, only the one asked for can tell. */
export function isSmall(image: Image, own?: Extent): boolean {
  const width = askedPixels(image, 'width');
  const height = width ? width * (own ? own.height / own.width : 1) : (askedPixels(image, 'height') ?? own?.height);
  return image.placing === 'inline' || (height !== undefined && height <= TALLEST_ICON);
}

const isWords = (node: Inline): boolean => !isBlank(node) && !imageOf(node);

/** Whether a line is set apart as captions are: wholly in italics or in small letters. */
export function readsAsCaption(nodes: readonly Inline[]): boolean {
  const shown = nodes.filter((node) => !isBlank(node));
  return (
    shown.length > 0 &&
    shown.every(({ type }) => type === 'emphasis' || type === 'subscript' || type === 'superscript') &&
    findAll(shown, 'image').length === 0 &&
    plainText(shown).length <= LONGEST_CAPTION
  );
}

export function isOnlyPictures({ children }: Pick<Paragraph, 'children'>): boolean {
  return children.some(imageOf) && !children.some(isWords);
}

/** Each line starts with the break before it. */
function linesOf(nodes: readonly Inline[]): Inline[][] {
  const lines: Inline[][] = [[]];
  for (const node of nodes) {
    if (node.type === 'break') lines.push([]);
    lines.at(-1)?.push(node);
  }
  return lines;
}

/** Pictures interrupt the words, and those with no word between them make a row. A small one beside words is an icon. */
export function partsOf(nodes: readonly Inline[], measure: Measure): Part[] {
  const lines = linesOf(nodes);
  // One picture a line is only how the source was typed. Several on a line are a grid that the author drew.
  const isGrid = lines.some((line) => line.filter(imageOf).length > 1);
  const parts: Part[] = [];
  for (const line of lines) {
    const hasWords = line.some(isWords);
    let startsRow = isGrid;
    for (const node of line) {
      const image = imageOf(node);
      const own = image && measure(image);
      const last = parts.at(-1);
      if (image && own && !(hasWords && isSmall(image, own))) {
        if (last?.kind === 'row' && !startsRow) {
          last.images.push(image);
          last.nodes.push(node);
        } else parts.push({ kind: 'row', images: [image], nodes: [node] });
        startsRow = false;
      } else if (last?.kind === 'words') last.nodes.push(node);
      else if (!isBlank(node)) parts.push({ kind: 'words', nodes: [node] });
    }
  }
  return parts.map((part, index) =>
    part.kind === 'words' && parts[index - 1]?.kind === 'row' && readsAsCaption(part.nodes)
      ? { ...part, kind: 'caption' }
      : part,
  );
}

/** A heading's words with their icons, and the pictures that stand above and below them. */
export type HeadingParts = { readonly above: Image[]; readonly words: Inline[]; readonly below: Image[] };

/** A picture beside a heading's words is an icon, unless it asks to be larger or the words are to be block letters. */
export function headingParts(nodes: readonly Inline[], measure: Measure, isLettered: boolean): HeadingParts {
  const parts: HeadingParts = { above: [], words: [], below: [] };
  let isAfterWords = false;
  for (const line of linesOf(nodes)) {
    const hasWords = line.some(isWords);
    for (const node of line) {
      const image = imageOf(node);
      const own = image && measure(image);
      const isIcon = image && hasWords && !isLettered && (isSmall(image, own) || !(image.width || image.height));
      if (image && own && !isIcon) parts[isAfterWords ? 'below' : 'above'].push(image);
      else parts.words.push(node);
      isAfterWords ||= isWords(node);
    }
  }
  if (parts.words.length === nodes.length) return parts;
  const isShown = (node: Inline): boolean => !isBlank(node);
  const words = parts.words.slice(parts.words.findIndex(isShown), parts.words.findLastIndex(isShown) + 1);
  return { ...parts, words };
}
