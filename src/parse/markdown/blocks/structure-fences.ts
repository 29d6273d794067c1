import type { Block, Column } from '../../../deck/tree.js';
import { sum } from '../../../deck/values.js';
import { type FenceInfo, parseFenceInfo } from '../../admonitions/fence.js';
import type { Context, Flow } from '../../context.js';
import { type Container, type Piece, placeOf } from '../pieces.js';

/** Builds something with lists revealed an item at a time, or not. */
export function withIncremental<Result>(on: boolean, { slide }: Context, build: () => Result): Result {
  const before = slide.incremental;
  slide.incremental = on;
  const result = build();
  slide.incremental = before;
  return result;
}

export function buildNotes(context: Context, build: () => readonly Block[]): void {
  const { slide } = context;
  const before = slide.inNotes;
  slide.inNotes = true;
  for (const block of withIncremental(false, context, build)) slide.notes.push(block);
  slide.inNotes = before;
}

export function addNotes(pieces: readonly Piece[], context: Context): void {
  buildNotes(context, () => context.blocks(pieces));
}

function columnInfo(piece: Piece): FenceInfo | undefined {
  const info =
    piece.type === 'container' && piece.open.type === 'fenceOpen' ? parseFenceInfo(piece.open.info) : undefined;
  return info?.name === 'column' ? info : undefined;
}

function widthOf({ attributes, title }: FenceInfo): number {
  const width = Number.parseFloat(attributes.values.get('width') ?? title ?? '');
  return width > 0 && width < 1e6 ? width : 0;
}

/** Columns with no width share what the others leave of 100%. Blocks that stray between columns join the one before. */
function buildColumns(container: Container, context: Context): Block[] {
  const groups: { opener?: Piece; width: number; pieces: Piece[] }[] = [{ width: 0, pieces: [] }];
  for (const piece of container.tokens) {
    const info = columnInfo(piece);
    if (info) groups.push({ opener: piece, width: widthOf(info), pieces: [...(piece as Container).tokens] });
    else groups.at(-1)?.pieces.push(piece);
  }
  const before = context.blocks(groups.shift()?.pieces ?? []);
  const given = sum(groups.map(({ width }) => width));
  const unset = groups.filter(({ width }) => width === 0).length;
  const share = given >= 10 && given < 100 ? (100 - given) / unset : given >= 100 ? given / groups.length : 1;
  const children = groups.map(
    ({ opener, width, pieces }): Column => ({
      type: 'column',
      weight: width || share,
      children: context.blocks(pieces),
      ...placeOf(opener ?? container),
    }),
  );
  return children.length > 0 ? [...before, { type: 'columns', children, ...placeOf(container) }] : before;
}

/** Words after a fence's name are its first line, where the fence has no title to put them in. */
function withOpeningWords(container: Container, { name, title }: FenceInfo): Container {
  if (!title || name === 'column' || name === 'columns') return container;
  return {
    ...container,
    tokens: [{ type: 'paragraph', raw: title, text: title, ...placeOf(container) }, ...container.tokens],
  };
}

/** A fence that is no admonition. */
export function buildStructure(fence: Container, info: FenceInfo, context: Context): Flow[] {
  const { name } = info;
  const container = withOpeningWords(fence, info);
  switch (name) {
    case 'columns':
      return buildColumns(container, context);
    case 'incremental':
    case 'nonincremental':
      return withIncremental(name === 'incremental', context, () => context.blocks(container.tokens));
    case 'fragment':
      return [{ type: 'pause', ...placeOf(container) }, ...context.flow(container.tokens)];
    case 'big': {
      const { scale } = context.slide;
      context.slide.scale = 2;
      const children = context.blocks(container.tokens);
      context.slide.scale = scale;
      return [{ type: 'aligned', align: 'center', children, ...placeOf(container) }];
    }
    case 'center':
      return [{ type: 'aligned', align: 'center', children: context.blocks(container.tokens), ...placeOf(container) }];
    default:
      return context.flow(container.tokens);
  }
}
