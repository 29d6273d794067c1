import type { Block, ListItem } from '../../../deck/tree.js';
import type { Context, Flow } from '../../context.js';
import { withIncremental } from '../blocks/structure-fences.js';
import { type Container, type Piece, placeOf } from '../pieces.js';
import { clickOf, endOfClicks, hasScopedClicks, whenClicked } from './clicks.js';
import { embedBlock, embedOfTag } from './embeds.js';
import { buildGrid } from './grid.js';
import { withItemsApart } from './items.js';
import { withClassStyles } from './style-sheet.js';
import { alignmentOf, asInlines, buildHtmlTable, tagOf } from './table.js';
import type { Tag } from './tags.js';
import { inTextColumns } from './text-columns.js';
import { noteTag } from './undrawn.js';

function buildList(container: Container, tag: Tag, context: Context): Block[] {
  const items: (ListItem & { children: Block[] })[] = [];
  const before: Block[] = [];
  const clicks = container.tokens.map((piece) => {
    const item = tagOf(piece);
    return item?.name === 'li' ? clickOf(item, placeOf(piece), context) : undefined;
  });
  const itemClicks = clicks.filter((_, index) => tagOf(container.tokens[index] as Piece)?.name === 'li');
  const isEachClicked = hasScopedClicks(context)
    ? itemClicks.length > 0 && itemClicks.every((click) => click && click.step === undefined)
    : itemClicks.some((click) => click && click.step === undefined);
  const hasClicks = tag.attributes.words.includes('v-clicks') || isEachClicked;
  for (const [index, piece] of container.tokens.entries()) {
    const isItem = tagOf(piece)?.name === 'li';
    const click = hasClicks || !hasScopedClicks(context) ? undefined : clicks[index];
    const children = whenClicked(click, placeOf(piece), context, () =>
      context.blocks(isItem ? withItemsApart(piece as Container, tagOf(piece) as Tag, context).tokens : [piece]),
    );
    const last = items.at(-1);
    // The pause goes before its item, so that the bullet waits too.
    if (click) (last?.children ?? before).push(...children.splice(0, 1));
    if (isItem || (!last && children.length > 0)) items.push({ type: 'listItem', children, ...placeOf(piece) });
    else if (last) last.children = [...last.children, ...children];
  }
  const ordered = tag.name === 'ol';
  const start = ordered ? Number(/^\d{1,9}$/.exec(tag.attributes.values.get('start') ?? '')?.[0] ?? 1) : null;
  const incremental = context.slide.incremental || hasClicks ? { incremental: true } : {};
  return items.length > 0
    ? [
        ...before,
        { type: 'list', ordered, start, spread: false, ...incremental, children: items, ...placeOf(container) },
        ...(hasClicks ? endOfClicks(placeOf(container), context) : []),
      ]
    : [];
}

function buildContent(element: Container, tag: Tag, context: Context): Flow[] {
  const container = withItemsApart(element, tag, context);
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
    case 'figcaption':
      return context.flow(tokens).map((entry) => (entry.type === 'paragraph' ? { ...entry, isCaption: true } : entry));
    case 'dd':
      return [{ type: 'description', children: context.blocks(tokens), place }];
    case 'v-clicks':
      return [
        ...withIncremental(true, context, () => context.blocks(tokens)).flatMap((block): Block[] =>
          block.type === 'list' || block.type === 'pause' ? [block] : [{ type: 'pause', ...place }, block],
        ),
        ...endOfClicks(place, context),
      ];
    default:
      return buildGrid(container, tag, context) ?? context.flow(tokens);
  }
}

/** An HTML element that holds blocks and is no admonition. */
export function buildElement(container: Container, tag: Tag, context: Context): Flow[] {
  const place = placeOf(container);
  const embed = embedOfTag(tag, container.raw);
  if (embed)
    return whenClicked(clickOf(tag, place, context), place, context, () => [embedBlock(embed, place, context)]);
  noteTag(tag, place, context);
  const align = alignmentOf(tag);
  const content = (): Flow[] =>
    inTextColumns(withClassStyles(tag.attributes, context.classStyles), buildContent(container, tag, context));
  return whenClicked(clickOf(tag, place, context), place, context, (): Flow[] =>
    align && align !== 'left' && tag.name !== 'table'
      ? [
          { type: 'command', command: { name: 'alignment', align }, place },
          ...content(),
          { type: 'command', command: { name: 'alignment', align: 'left' }, place },
        ]
      : content(),
  );
}
