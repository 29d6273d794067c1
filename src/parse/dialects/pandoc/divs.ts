import type { Block, Column, Place } from '../../../deck/tree.js';
import { lookUp } from '../../../deck/values.js';
import { buildAdmonition } from '../../admonitions/build.js';
import { parseFenceInfo } from '../../admonitions/fence.js';
import { isKnown } from '../../admonitions/head.js';
import { liftAdmonition } from '../../admonitions/lift.js';
import type { Context, Flow } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { type Attributes, styleOf } from '../../markdown/attributes.js';
import { buildPiece } from '../../markdown/blocks/build-block.js';
import { withIncremental } from '../../markdown/blocks/structure-fences.js';
import { type Container, type Piece, placeOf } from '../../markdown/pieces.js';
import { startsVisible } from '../common/fragments.js';

const THEOREMS: Readonly<Record<string, string>> = {
  thm: 'theorem',
  lem: 'lemma',
  cor: 'corollary',
  prp: 'proposition',
  cnj: 'conjecture',
  def: 'definition',
  exm: 'example',
  exr: 'exercise',
  sol: 'solution',
  rem: 'remark',
};
/** The names without a kind of ours that still ask for a box. Any other is a class for a style sheet. */
const BOXES = new Set([...Object.values(THEOREMS), 'proof', 'callout', 'details', 'spoiler']);
const MOST_COLUMNS = 12;

/** A div's attributes, whether it is written with colons or as HTML. A bare name is a class. */
export function attributesOf(piece: Piece): Attributes | undefined {
  if (piece.type !== 'container') return undefined;
  if (piece.open.type === 'tag')
    return /^(div|aside)$/.test(piece.open.tag.name) ? piece.open.tag.attributes : undefined;
  const info = parseFenceInfo(piece.open.info);
  return info && { ...info.attributes, classes: [info.name, ...info.attributes.classes] };
}

/** The same div as a fence of one name, which the core knows. */
function asFence(piece: Container, name: string): Container {
  const attributes = attributesOf(piece);
  const width = attributes && (attributes.values.get('width') ?? styleOf(attributes, 'width'));
  const info = `{.${name} width="${Number.parseFloat(width ?? '') || ''}"}`;
  return { ...piece, open: { type: 'fenceOpen', raw: piece.open.raw, info } };
}

function asColumn(piece: Piece): Piece {
  const classes = attributesOf(piece)?.classes ?? [];
  if (piece.type !== 'container' || !classes.includes('column') || classes.includes('hidden')) return piece;
  if (piece.open.type === 'fenceOpen' && classes.length === 1) return piece;
  const inner = classes.find((name) => /^(fragment|incremental|nonincremental)$/.test(name));
  return { ...asFence(piece, 'column'), tokens: inner ? [asFence(piece, inner)] : piece.tokens };
}

/** The weights of each row that `layout` or `layout-ncol` asks for. The last row repeats. */
function layoutOf({ values, classes }: Attributes, count: number): number[][] | undefined {
  const rows = (values.get('layout') ?? '')
    .split(']')
    .map((row) => (row.match(/(?<![-\d.])[\d.]+/g) ?? []).map(Number).filter((weight) => weight > 0));
  if (rows.some((row) => row.length > 0)) return rows.filter((row) => row.length > 0);
  const across = classes.includes('r-hstack')
    ? count
    : Number(values.get('layout-ncol') ?? Math.ceil(count / Number(values.get('layout-nrow'))));
  return across > 1 ? [Array.from({ length: Math.min(across, MOST_COLUMNS) }, () => 1)] : undefined;
}

function buildLayout(piece: Container, attributes: Attributes, context: Context): Block[] | undefined {
  const cells: Piece[][] = [];
  for (const inner of piece.tokens.filter(({ type }) => type !== 'space' && type !== 'comment')) {
    const last = cells.at(-1);
    if (last?.at(-1)?.type === 'heading') last.push(inner);
    else cells.push([inner]);
  }
  const rows = layoutOf(attributes, cells.length);
  if (!rows) return undefined;
  const blocks: Block[] = [];
  while (cells.length > 0) {
    const weights = rows[blocks.length] ?? rows.at(-1) ?? [1];
    const children = cells
      .splice(0, weights.length)
      .map((cell, index): Column => ({ type: 'column', weight: weights[index] ?? 1, children: context.blocks(cell) }));
    blocks.push({ type: 'columns', children, ...placeOf(piece) });
  }
  return blocks;
}

function buildContent(piece: Container, attributes: Attributes, context: Context): Flow[] {
  const { classes, id = '', values } = attributes;
  const lifted = liftAdmonition(piece);
  const name = lifted?.head.name ?? '';
  const isBox = isKnown(name) || BOXES.has(name) || lookUp(context.meta.admonitions, name) || lifted?.head.title;
  if (lifted && (isBox || !/^(fence|pandoc)$/.test(lifted.head.dialect))) return buildPiece(piece, context);
  if (id) context.slide.anchors.push(id);
  const callout = classes.find((word) => word.startsWith('callout-'))?.slice('callout-'.length);
  const box = callout ?? lookUp(THEOREMS, /^(\w+)-/.exec(id)?.[1] ?? '');
  if (box) {
    const title = values.get('title') ?? values.get('name');
    const boxed = liftAdmonition(asFence(piece, `callout-${box}`));
    if (boxed)
      return [
        buildAdmonition(
          title ? { ...boxed, head: { ...boxed.head, title }, body: piece.tokens } : boxed,
          piece,
          context,
        ),
      ];
  }
  const tokens = piece.tokens.map(asColumn);
  if (tokens.some((inner) => attributesOf(inner)?.classes.includes('column')))
    return buildPiece({ ...asFence(piece, 'columns'), tokens }, context);
  const layout = buildLayout(piece, attributes, context);
  if (layout) return layout;
  const isCentred =
    classes.some((word) => /^(center|centered|text-center)$/.test(word)) ||
    styleOf(attributes, 'text-align') === 'center';
  if (isCentred) return buildPiece(asFence(piece, 'center'), context);
  return piece.open.type === 'tag' ? buildPiece(piece, context) : context.flow(piece.tokens);
}

function noteFragment(attributes: Attributes, place: Place, { report }: Context): void {
  const { classes, values } = attributes;
  if (classes.includes('r-stack')) report(leftOut('the layers of a stack show one below the other', place));
  if (!classes.includes('fragment')) return;
  if (startsVisible(attributes) || classes.some((name) => /-then-|^current-visible$/.test(name)))
    report(leftOut('a fragment that changes or fades out stays as it is', place));
  if (values.has('fragment-index') || values.has('data-fragment-index'))
    report(leftOut('numbered fragments appear in the order written', place));
}

/** A div may have several classes that mean something, and many that mean nothing here. */
export function buildDiv(piece: Piece, context: Context): Flow[] | undefined {
  const attributes = attributesOf(piece);
  if (piece.type !== 'container' || !attributes) return undefined;
  const { classes } = attributes;
  noteFragment(attributes, piece, context);
  const incremental =
    classes.includes('incremental') || (context.slide.incremental && !classes.includes('nonincremental'));
  const content = withIncremental(incremental, context, () => buildContent(piece, attributes, context));
  return classes.includes('fragment') && !startsVisible(attributes)
    ? [{ type: 'pause', ...placeOf(piece) }, ...content]
    : content;
}
