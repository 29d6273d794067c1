import type { Block } from '../../../deck/tree.js';
import { readBackground } from '../../backgrounds.js';
import type { Context } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { type Attributes, parseAttributes } from '../../markdown/attributes.js';
import { type Piece, type PieceOf, placeOf } from '../../markdown/pieces.js';
import { borrowColor } from '../../slide-background.js';
import { isContent, type Section } from '../../split.js';
import { attributesOf } from './divs.js';

/** The shallowest heading level that content directly follows. */
export function levelWithContent(pieces: readonly Piece[]): number {
  const shown = pieces.filter(isContent);
  const depths = shown.flatMap((piece, index) =>
    piece.type === 'heading' && !['heading', 'hr', undefined].includes(shown[index + 1]?.type) ? [piece.depth] : [],
  );
  return depths.reduce((least, depth) => Math.min(least, depth), 6);
}

function partHeading({ text }: PieceOf<'heading'>): { words: string; attributes: Attributes } {
  const [braces = '', inside = ''] = /(?<![\]\\])\{\s*((?:[#.-]|[\w-]+=)[^{}]*)?\}\s*$/.exec(text) ?? [];
  return { words: text.slice(0, text.length - braces.length).trim(), attributes: parseAttributes(inside) };
}

/** Whether a slide is only a heading above the slide level. */
export function isSectionTitle({ pieces }: Section, level: number): boolean {
  const [first, second] = pieces.filter(isContent);
  return first?.type === 'heading' && first.depth < level && !second;
}

export function centreSection(section: Section, level: number, { slide }: Context): void {
  if (isSectionTitle(section, level)) slide.layout = 'center';
}

/** In Beamer, a heading one below the slide level boxes what follows it. */
export function withBlocks(pieces: readonly Piece[], level: number): Piece[] {
  const top: Piece[] = [];
  let target = top;
  for (const piece of pieces) {
    const classes = attributesOf(piece)?.classes ?? [];
    if (piece.type === 'heading' && piece.depth === level + 1) {
      const { words, attributes } = partHeading(piece);
      const name = attributes.classes.includes('alert')
        ? 'warning'
        : attributes.classes.includes('example')
          ? 'example'
          : 'note';
      target = [];
      const head = { dialect: 'other', name, title: words, icon: name === 'note' ? false : undefined } as const;
      top.push({
        type: 'admonition',
        raw: piece.raw,
        head,
        source: { body: '', headLines: 1 },
        tokens: target,
        ...placeOf(piece),
      });
    } else if (piece.type === 'container' && classes.some((name) => /^columns?$/.test(name))) {
      target.push({ ...piece, tokens: withBlocks(piece.tokens, level) });
    } else {
      target.push(piece);
    }
  }
  return top;
}

/** A heading's attributes are its slide's. One with no words only starts a slide. */
export function buildHeading(piece: PieceOf<'heading'>, context: Context): Block[] {
  const { words, attributes } = partHeading(piece);
  const { classes, id } = attributes;
  const { slide } = context;
  const place = placeOf(piece);
  if (classes.includes('standout')) slide.layout = 'center';
  else if (classes.includes('center')) slide.layout ??= 'middle';
  if (classes.includes('incremental') || classes.includes('nonincremental'))
    slide.incremental = classes.includes('incremental');
  if ([...classes, ...attributes.words, ...attributes.values.keys()].some((key) => /transition|auto-animate/.test(key)))
    context.report(leftOut('transitions are not played', place));
  if (!words) return [];
  return [
    { type: 'heading', depth: piece.depth, ...(id ? { id } : {}), children: context.inlines(words, place), ...place },
  ];
}

/** A background is shown where it is what the slide has to show: with no title over it, or no text. */
export function buildBackground(pieces: readonly Piece[], context: Context): Block[] {
  const [heading, ...rest] = pieces.filter((piece) => isContent(piece) && piece.type !== 'notes');
  if (heading?.type !== 'heading') return [];
  const {
    words,
    attributes: { values },
  } = partHeading(heading);
  const short: Record<string, string> = readBackground(values.get('background') ?? values.get('data-background')) ?? {};
  const [picture, video, page, color] = ['image', 'video', 'iframe', 'color'].map(
    (kind) => values.get(`background-${kind}`) ?? values.get(`data-background-${kind}`) ?? short[kind],
  );
  if (color) borrowColor('color', color, placeOf(heading), context);
  const shown = picture
    ? `![](<${picture}>)`
    : video
      ? `<video src="${video}"></video>`
      : page && `<iframe src="${page}"></iframe>`;
  if (shown && (!words || rest.length === 0)) return context.markdown(shown, placeOf(heading));
  if (shown) context.report(leftOut('a background behind text is not drawn', heading));
  return [];
}

/** Asides and a slide's own footer go under the rest. */
export function withAsidesLast(pieces: readonly Piece[]): Piece[] {
  const isAside = (piece: Piece): boolean =>
    attributesOf(piece)?.classes.some((name) => /^(aside|footer)$/.test(name)) ?? false;
  return [...pieces.filter((piece) => !isAside(piece)), ...pieces.filter(isAside)];
}

/** The shallowest headings, as a markdown list. */
export function contentsOf(sections: readonly Section[]): string {
  const headings = sections.flatMap(({ pieces }) => pieces.filter((piece) => piece.type === 'heading'));
  const top = headings.reduce((least, { depth }) => Math.min(least, depth), 6);
  const listed = headings.filter((piece) => piece.depth === top && !/\.unlisted|hidden/.test(piece.text));
  return [...new Set(listed.map((piece) => partHeading(piece).words))]
    .flatMap((words) => (words ? `- ${words}` : []))
    .join('\n');
}
