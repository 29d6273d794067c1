import type { Context } from '../../context.js';
import { styleOf } from '../attributes.js';
import type { Container, Piece } from '../pieces.js';
import { tracksOf, utilitiesOf } from './grid.js';
import { withClassStyles } from './style-sheet.js';
import { readTag, type Tag } from './tags.js';

/** How an element lays out its children: as running text, or each as an item of its own. */
type Layout = 'text' | 'row' | 'stack' | 'grid';
type Part = { text: string; readonly isElement: boolean };

const STOP = /`[^`\n]+`|\\.|</g;
/** Punctuation stays with its word, and marks of emphasis with what they mark. */
const TOUCHES_BEFORE = /(?:[^\s([*_“"'>]|<\/\w+>)$/;
const TOUCHES_AFTER = /^(?:<[^/]|[^\s<.,:;!?)*_”"'\]])/;

function layoutOf(tag: Tag, { classStyles }: Context): Layout {
  const attributes = withClassStyles(tag.attributes, classStyles);
  const tracks = tracksOf(attributes);
  if (tracks) return tracks.length > 0 ? 'grid' : 'row';
  const names = [styleOf(attributes, 'display') ?? '', ...utilitiesOf(attributes)];
  if (names.some((name) => /^flex-col/.test(name))) return 'stack';
  if (names.includes('inline-flex')) return 'row';
  return names.some((name) => /^(flex|grid)$/.test(name)) ? 'stack' : 'text';
}

/** Whether its own style keeps an element from the words beside it. */
function standsApart(tag: Tag, { classStyles }: Context): boolean {
  const attributes = withClassStyles(tag.attributes, classStyles);
  const names = [styleOf(attributes, 'display') ?? '', ...utilitiesOf(attributes)];
  const margins = ['margin-left', 'margin-right'].map((side) => Number.parseFloat(styleOf(attributes, side) ?? ''));
  return names.some((name) => /^(block|m[lrx]-[1-9]\d?)$/.test(name)) || margins.some((margin) => margin > 0);
}

/** Cuts a text around its outermost elements, with a blank between items that touch. They are items if `areItems`. */
function partsOf(text: string, areItems: boolean, context: Context): Part[] {
  const parts: Part[] = [{ text: '', isElement: false }];
  const open: { name: string; isItem: boolean; hasItems: boolean }[] = [];
  let [copied, spacedAt] = [0, -1];
  const copy = (end: number, blank: boolean): void => {
    (parts.at(-1) as Part).text += text.slice(copied, end) + (blank ? ' ' : '');
    copied = end;
    if (blank) spacedAt = end;
  };
  for (const { 0: sign, index } of text.matchAll(STOP)) {
    const tag = sign === '<' && index >= copied ? readTag(text, index) : undefined;
    if (!tag || tag.name === 'br' || (tag.closing && open.at(-1)?.name !== tag.name)) continue;
    const end = index + tag.raw.length;
    if (!tag.closing) {
      const isItem = (open.at(-1)?.hasItems ?? areItems) || standsApart(tag, context);
      const before = text.slice(Math.max(0, index - 20), index);
      copy(index, isItem && spacedAt !== index && TOUCHES_BEFORE.test(before));
      if (open.length === 0) parts.push({ text: '', isElement: true });
      open.push({ name: tag.name, isItem, hasItems: layoutOf(tag, context) !== 'text' });
    }
    const ended = tag.closing || tag.empty ? open.pop() : undefined;
    copy(end, false);
    if (ended && open.length === 0) parts.push({ text: '', isElement: false });
    copy(end, ended?.isItem === true && TOUCHES_AFTER.test(text.slice(end, end + 2)));
  }
  copy(text.length, false);
  return parts;
}

const joined = (parts: readonly Part[]): string => parts.map(({ text }) => text).join('');

/** A paragraph's text, with a blank between the items of each flex box in it. */
export function withItemsSpaced(text: string, context: Context): string {
  return text.includes('</') && /(class|style)=/.test(text) ? joined(partsOf(text, false, context)) : text;
}

function partItems(piece: Piece, layout: Layout, context: Context): Piece[] {
  if (piece.type !== 'paragraph' || !piece.text.includes('</')) return [piece];
  const parts = partsOf(piece.text, true, context);
  const shown = parts.filter(({ text }) => text.trim());
  return layout !== 'row' && shown.length > 1 && shown.every(({ isElement }) => isElement)
    ? shown.map(({ text }) => ({ ...piece, raw: text, text }))
    : [{ ...piece, text: joined(parts) }];
}

/** In a flex box or a grid, even `<span>` and `<b>` are boxes of their own, and need no blank between them. */
export function withItemsApart(container: Container, tag: Tag, context: Context): Container {
  const layout = layoutOf(tag, context);
  if (layout === 'text') return container;
  return { ...container, tokens: container.tokens.flatMap((piece) => partItems(piece, layout, context)) };
}
