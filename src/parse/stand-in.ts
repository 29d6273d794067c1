import type { Block } from '../deck/tree.js';
import { BLOCK_TAGS, INLINE_TAGS } from './markdown/html/tags.js';
import { placeOf } from './markdown/pieces.js';
import { isContent, type Section } from './split.js';

const MOST_NAMES = 4;
/** These only hold or style other things, and so name nothing that was lost. */
const IDLE = /^(style|script|v-.*|template|path|g|defs|rect|circle|line|text)$/;
const EMPTY_LAYOUT = /^(default|none|blank|center|full|cover)$/;

/** A placeholder that names what a slide held, when none of that can be drawn. A slide that held nothing gets none. */
export function standInFor({ pieces, settings }: Section): Block[] {
  const written = pieces.filter((piece) => isContent(piece) && piece.type !== 'notes');
  const source = written
    .map(({ raw }) => raw)
    .join('')
    .replace(/<(style|script|svg)\b[^<>]*>[\s\S]*?(?:<\/\1>|$)/g, '<$1>');
  const elements = Array.from(source.matchAll(/<([a-z][\w:.-]*)/gi), ([, name = '']) => name).filter(
    (name) => !IDLE.test(name) && !BLOCK_TAGS.has(name) && !INLINE_TAGS.has(name),
  );
  const { layout } = settings ?? {};
  const names = [
    ...new Set(elements.map((name) => `<${name}>`)),
    ...(typeof layout === 'string' && !EMPTY_LAYOUT.test(layout) ? [`the layout "${layout}"`] : []),
  ];
  const label = `Not drawn: ${names.slice(0, MOST_NAMES).join(', ')}`;
  return names.length > 0 ? [{ type: 'placeholder', label, ...placeOf(written[0] ?? pieces[0] ?? {}) }] : [];
}
