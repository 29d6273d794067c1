import type { Block, ListItem } from '../../../deck/tree.js';
import type { Context, Flow } from '../../context.js';
import { embedBlock, embedOfTag } from '../embeds.js';
import { type Container, placeOf } from '../pieces.js';
import { withIncremental } from '../structure.js';
import { buildGrid } from './grid.js';
import { alignmentOf, asInlines, buildHtmlTable, tagOf } from './table.js';
import type { Tag } from './tags.js';
import { noteTag } from './undrawn.js';

function waitsForClick({ name, attributes: { words, values } }: Tag): boolean {
  return [name, ...words, ...values.keys()].some((word) => /^v-click(\.(?!hide)|$)/.test(word));
}

function buildList(container: Container, tag: Tag, context: Context): Block[] {
  const items: ListItem[] = [];
  let clicks = tag.attributes.words.includes('v-clicks');
  for (const piece of container.tokens) {
    const isItem = tagOf(piece)?.name === 'li';
    const children = context.blocks(isItem ? (piece as Container).tokens : [piece]);
    const last = items.at(-1);
    clicks ||= isItem && waitsForClick(tagOf(piece) as Tag);
    if (isItem || (!last && children.length > 0)) items.push({ type: 'listItem', children, ...placeOf(piece) });
    else if (last) items[items.length - 1] = { ...last, children: [...last.children, ...children] };
  }
  const ordered = tag.name === 'ol';
  const start = ordered ? Number(/^\d{1,9}$/.exec(tag.attributes.values.get('start') ?? '')?.[0] ?? 1) : null;
  const incremental = context.slide.incremental || clicks ? { incremental: true } : {};
  return items.length > 0
    ? [{ type: 'list', ordered, start, spread: false, ...incremental, children: items, ...placeOf(container) }]
    : [];
}

function buildContent(container: Container, tag: Tag, context: Context): Flow[] {
  const place = placeOf(container);
  const { tokens } = container;
  if (/^h[1-6]$/.test(tag.name))
    return [{ type: 'heading', depth: Number(tag.name[1]), children: asInlines(context.blocks(tokens)), ...place }];
  switch (tag.name) {
    case 'table':
      return buildHtmlTable(container, context);
    case 'ul':
    case 'ol':
      return buildList(container, tag, context);
    case 'blockquote':
      return [{ type: 'blockquote', children: context.blocks(tokens), ...place }];
    case 'dd':
      return [{ type: 'description', children: context.blocks(tokens), place }];
    case 'v-clicks':
      return withIncremental(true, context, () => context.blocks(tokens)).flatMap((block): Block[] =>
        block.type === 'list' ? [block] : [{ type: 'pause', ...place }, block],
      );
    default:
      return buildGrid(container, tag, context) ?? context.flow(tokens);
  }
}

/** An HTML element that holds blocks and is no admonition. */
export function buildElement(container: Container, tag: Tag, context: Context): Flow[] {
  const place = placeOf(container);
  const embed = embedOfTag(tag, container.raw);
  if (embed) return [embedBlock(embed, place, context)];
  noteTag(tag, place, context);
  const align = alignmentOf(tag);
  const content: Flow[] =
    align && align !== 'left' && tag.name !== 'table'
      ? [
          { type: 'command', command: { name: 'alignment', align }, place },
          ...buildContent(container, tag, context),
          { type: 'command', command: { name: 'alignment', align: 'left' }, place },
        ]
      : buildContent(container, tag, context);
  return waitsForClick(tag) ? [{ type: 'pause', ...place }, ...content] : content;
}
