import type { Block, Inline, List, ListItem, Place } from '../../../deck/tree.js';
import type { Context, Flow } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { splitBraces } from '../../markdown/attributes.js';
import { addNotes } from '../../markdown/blocks/structure-fences.js';
import { clickOf, whenClicked } from '../../markdown/html/clicks.js';
import { type Embed, embedBlock } from '../../markdown/html/embeds.js';
import { tagOf } from '../../markdown/html/table.js';
import type { Tag } from '../../markdown/html/tags.js';
import { inTextColumns } from '../../markdown/html/text-columns.js';
import { type Piece, piecesInside, placeOf } from '../../markdown/pieces.js';
import { isHiddenSlide } from '../../markdown/private/hidden-slides.js';
import type { Section } from '../../split.js';
import { buildOwnComponent } from '../common/components.js';

/** A slide's title, as markdown, and its level. */
export type Entry = { readonly title: string; readonly level: number };

export function contentsOf(sections: readonly Section[]): Entry[] {
  const headings = (piece: Piece): Piece[] =>
    piece.type === 'container' ? piece.tokens.flatMap(headings) : piece.type === 'heading' ? [piece] : [];
  return sections.flatMap(({ pieces, settings = {} }) => {
    const [heading] = pieces.flatMap(headings);
    const own =
      heading?.type === 'heading' ? { title: splitBraces(heading.text).text, level: heading.depth } : undefined;
    const title = typeof settings.title === 'string' && settings.title ? settings.title : own?.title;
    const isHidden = isHiddenSlide({ pieces, settings });
    return title && settings.hideInToc !== true && !isHidden
      ? [{ title, level: Number(settings.level) || own?.level || 1 }]
      : [];
  });
}

function listOf(entries: readonly Entry[], build: (title: string) => Inline[], place: Place): List[] {
  const items: ListItem[] = [];
  for (let index = 0; index < entries.length; ) {
    const { title, level } = entries[index] as Entry;
    const start = ++index;
    while ((entries[index]?.level ?? 0) > level) index++;
    const children: Block[] = [
      { type: 'paragraph', children: build(title), ...place },
      ...listOf(entries.slice(start, index), build, place),
    ];
    items.push({ type: 'listItem', children, ...place });
  }
  return items.length > 0 ? [{ type: 'list', ordered: true, start: 1, spread: false, children: items, ...place }] : [];
}

function buildContents(
  { attributes: { values } }: Tag,
  entries: readonly Entry[],
  place: Place,
  context: Context,
): Block[] {
  const depth = (end: string): number =>
    Number([`${end}depth`, `${end}-depth`].map((key) => values.get(key) ?? values.get(`:${key}`)).find(Boolean));
  const wanted = entries.filter(({ level }) => level >= (depth('min') || 1) && level <= Math.min(depth('max') || 6, 6));
  // A title's own notes and footnotes belong to its slide.
  const build = (title: string): Inline[] => context.inlines(title.replace(/<!--.*?-->|\[\^\S+?\]/g, ''), place);
  return listOf(wanted, build, place);
}

function embedOf({ name, attributes: { values } }: Tag, source: string): Embed | undefined {
  const id = values.get('id') ?? '';
  if (name === 'youtube') return { kind: 'Video', url: `https://youtu.be/${id}` };
  if (name === 'tweet') return { kind: 'Web page', url: `https://x.com/i/status/${id}` };
  if (name === 'bluesky') return { kind: 'Web page', url: values.get('uri') ?? '' };
  return name === 'slidevvideo' ? { kind: 'Video', url: /\bsrc="([^"]*)/.exec(source)?.[1] ?? '' } : undefined;
}

/** Slidev's own components, and templates that fill a layout's slots. */
export function buildComponent(piece: Piece, entries: () => readonly Entry[], context: Context): Flow[] | undefined {
  const tag = piece.type === 'tag' ? piece.tag : tagOf(piece);
  if (!tag) return undefined;
  const place = placeOf(piece);
  const inside = piecesInside(piece);
  if (tag.name === 'toc') return inTextColumns(tag.attributes, buildContents(tag, entries(), place, context));
  const embed = embedOf(tag, piece.raw);
  if (embed)
    return whenClicked(clickOf(tag, place, context), place, context, () => [embedBlock(embed, place, context)]);
  if (tag.name === 'renderwhen' && /^(presenter|previewNext)$/.test(tag.attributes.values.get('context') ?? '')) {
    addNotes(inside, context);
    return [];
  }
  const slot = tag.name === 'template' ? /(?:#|v-slot:)([\w-]+)/.exec(tag.raw)?.[1] : undefined;
  if (!slot) return buildOwnComponent(piece, context);
  if (slot === 'light' || slot === 'fallback') {
    context.report(leftOut(`the "${slot}" version of a component is not shown`, place));
    return [];
  }
  const lead: Flow = /^\d/.test(slot) ? { type: 'pause', ...place } : { type: 'slot', name: slot };
  return [lead, ...context.flow(inside)];
}
