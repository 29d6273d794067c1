import type { Context } from '../../context.js';
import { styleOf } from '../attributes.js';
import type { Container, Piece } from '../pieces.js';
import { tracksOf, utilitiesOf } from './grid.js';
import { withClassStyles } from './style-sheet.js';
import { readTag, type Tag } from './tags.js';

/** How an element lays out its children: as running text, or each as an item of its own. */
type Layout = 'text' | 'row' | 'stack' | 'grid';

const STOP = /`[^`\n]+`|\\.|</g;
const WORD = /[\p{L}\p{N}]/u;

function layoutOf(tag: Tag, { classStyles }: Context): Layout {
  const attributes = withClassStyles(tag.attributes, classStyles);
  const tracks = tracksOf(attributes);
  if (tracks) return tracks.length > 0 ? 'grid' : 'row';
  const names = [styleOf(attributes, 'display') ?? '', ...utilitiesOf(attributes)];
  if (names.some((name) => /^flex-col/.test(name))) return 'stack';
  if (names.includes('inline-flex')) return 'row';
  return names.some((name) => /^(flex|grid)$/.test(name)) ? 'stack' : 'text';
}

/** Cuts a text around its outermost elements. Inside them, a blank goes between items that touch. */
function itemsOf(text: string, context: Context): { text: string; isElement: boolean }[] {
  const items = [{ text: '', isElement: false }];
  const open: { name: string; hasItems: boolean }[] = [];
  let copied = 0;
  const copy = (end: number, extra = ''): void => {
    (items.at(-1) as (typeof items)[number]).text += text.slice(copied, end) + extra;
    copied = end;
  };
  for (const { 0: sign, index } of text.matchAll(STOP)) {
    const tag = sign === '<' && index >= copied ? readTag(text, index) : undefined;
    if (!tag || tag.name === 'br' || (tag.closing && open.at(-1)?.name !== tag.name)) continue;
    const end = index + tag.raw.length;
    if (!tag.closing) {
      const touches = open.at(-1)?.hasItems && WORD.test(text[index - 1] ?? '');
      copy(index, touches ? ' ' : '');
      if (open.length === 0) items.push({ text: '', isElement: true });
      open.push({ name: tag.name, hasItems: layoutOf(tag, context) !== 'text' });
    }
    const ends = tag.closing || tag.empty;
    if (ends) open.pop();
    copy(end, ends && open.at(-1)?.hasItems && /^(<[^/]|[\p{L}\p{N}])/u.test(text.slice(end, end + 2)) ? ' ' : '');
    if (ends && open.length === 0) items.push({ text: '', isElement: false });
  }
  copy(text.length);
  return items.filter((item) => item.text);
}

function partItems(piece: Piece, layout: Layout, context: Context): Piece[] {
  if (piece.type !== 'paragraph' || !piece.text.includes('</')) return [piece];
  const items = itemsOf(piece.text, context);
  const shown = items.filter(({ text }) => text.trim());
  if ((layout === 'grid' || layout === 'stack') && shown.length > 1 && shown.every(({ isElement }) => isElement))
    return shown.map(({ text }) => ({ ...piece, raw: text, text }));
  const spaced = items.map(({ text, isElement }, index) => {
    const before = items[index - 1];
    if (layout === 'text' || !before) return text;
    const touches = isElement
      ? before.isElement || /[^\s([*_“"']$/.test(before.text.slice(-1))
      : /^[^\s.,:;!?)*_”"'\]]/.test(text);
    return touches ? ` ${text}` : text;
  });
  return [{ ...piece, text: spaced.join('') }];
}

/** In a flex box or a grid, even `<span>` and `<b>` are boxes of their own, and need no blank between them. */
export function withItemsApart(container: Container, tag: Tag, context: Context): Container {
  const layout = layoutOf(tag, context);
  return { ...container, tokens: container.tokens.flatMap((piece) => partItems(piece, layout, context)) };
}
