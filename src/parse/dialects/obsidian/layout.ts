import { kindOf } from '../../../deck/admonitions.js';
import type { Block, Place } from '../../../deck/tree.js';
import { clamp } from '../../../deck/values.js';
import { parseFenceInfo, STRUCTURE_NAMES } from '../../admonitions/fence.js';
import type { Context } from '../../context.js';
import { leftOut } from '../../left-out.js';
import type { Attributes } from '../../markdown/attributes.js';
import type { BlockReader } from '../../markdown/blocks/block-readers.js';
import { findMarks } from '../../markdown/code/find-code.js';
import { readTag } from '../../markdown/html/tags.js';
import { type Container, type Piece, placeOf } from '../../markdown/pieces.js';
import { sideBySide } from '../common/columns.js';

/** In hundredths of the slide. */
type Box = { readonly x: number; readonly y: number; readonly width: number; readonly height: number };
type Cell = Box & { readonly children: readonly Block[]; readonly place: Place };

const SLIDE_PIXELS = [960, 700];
const MOST_IN_A_ROW = 6;

const COMPONENT_TAGS = /<\/?(?:grid|split)\b|^--+$/;
const LONGEST_COMPONENT = 20_000;
const DEEPEST_COMPONENT = 10;

/** Reads a grid or a split whole, since its closer often follows a list or shares a line with text. */
export const readComponent: BlockReader = (text, { lex }) => {
  const start = /^[ \t]*(?=<(?:grid|split)\b)/.exec(text)?.[0].length;
  const opener = start === undefined ? undefined : readTag(text, start);
  if (start === undefined || !opener || opener.empty) return undefined;
  const [near, from] = [text.slice(0, LONGEST_COMPONENT), start + opener.raw.length];
  let depth = 1;
  for (const mark of findMarks(near, COMPONENT_TAGS, { from, isIndentFree: true })) {
    const tag = readTag(near, mark.start);
    if (!tag || depth > DEEPEST_COMPONENT) break;
    if (!tag.empty) depth += tag.closing ? -1 : 1;
    if (depth > 0) continue;
    const tokens: Piece[] = [
      { type: 'tag', raw: near.slice(0, from), tag: opener },
      ...lex(near.slice(from, mark.start)),
      { type: 'tag', raw: tag.raw, tag },
    ];
    return { type: 'htmlRun', raw: near.slice(0, mark.start + tag.raw.length), tokens };
  }
  return undefined;
};

export function attributesOf(piece: Piece, name: string): Attributes | undefined {
  const open = piece.type === 'container' ? piece.open : undefined;
  return open?.type === 'tag' && open.tag.name === name ? open.tag.attributes : undefined;
}

export function fenceName(piece: Piece): string | undefined {
  return piece.type === 'container' && piece.open.type === 'fenceOpen'
    ? /^[\w-]+/.exec(piece.open.info)?.[0]
    : undefined;
}

function pairOf(text = ''): number[] {
  return text
    .trim()
    .split(/[\s,]+|(?<=\d)x/)
    .map((word, axis) => Number.parseFloat(word) * (word.endsWith('px') ? 100 / (SLIDE_PIXELS[axis] ?? 100) : 1))
    .filter(Number.isFinite);
}

function boxOf({ values }: Attributes): Box {
  const [width = 50, height = 100] = pairOf(values.get('drag'));
  const drop = values.get('drop') ?? '';
  const [x, y] = pairOf(drop);
  const along = (offset: number | undefined, size: number, start: string, end: string): number => {
    if (offset !== undefined) return offset < 0 ? 100 + offset - size : offset;
    return drop.includes(start) ? 0 : drop.includes(end) ? 100 - size : (100 - size) / 2;
  };
  return { x: along(x, width, 'left', 'right'), y: along(y, height, 'top', 'bottom'), width, height };
}

/** Groups cells whose spans along an axis overlap by more than a sliver, in order along it. */
function bands(cells: readonly Cell[], start: 'x' | 'y', size: 'width' | 'height'): Cell[][] {
  const groups: Cell[][] = [];
  let end = -Infinity;
  for (const cell of cells.toSorted((first, second) => first[start] - second[start])) {
    if (cell[start] >= end - cell[size] / 3) groups.push([]);
    groups.at(-1)?.push(cell);
    end = Math.max(end, cell[start] + cell[size]);
  }
  return groups;
}

function arrangeCells(cells: readonly Cell[]): Block[] {
  return bands(cells, 'y', 'height').flatMap((row) => {
    const columns = bands(row, 'x', 'width');
    if (columns.length > 1)
      return sideBySide(
        columns.map((column) => ({ weight: clamp(column[0]?.width ?? 1, 1, 100), children: arrangeCells(column) })),
        (row[0] as Cell).place,
      );
    // A title across the slide may overlap the columns under it.
    const [first, ...rest] = row as [Cell, ...Cell[]];
    return [...first.children, ...(rest.length < 20 ? arrangeCells(rest) : rest.flatMap(({ children }) => children))];
  });
}

/** Images on lines of their own are one paragraph, but each is an element of a row. */
function elementsOf(blocks: readonly Block[]): Block[][] {
  const elements: Block[][] = [];
  let pauses: Block[] = [];
  for (const block of blocks) {
    const inlines = block.type === 'paragraph' ? block.children : [];
    const shown = inlines.filter((node) => node.type !== 'break' && (node.type !== 'text' || node.value.trim()));
    const isGallery = shown.length > 1 && shown.every(({ type }) => type === 'image');
    if (block.type === 'pause') pauses.push(block);
    else if (isGallery) for (const image of shown) elements.push([{ ...block, children: [image] } as Block]);
    else elements.push([...pauses, block]);
    if (block.type !== 'pause') pauses = [];
  }
  return elements;
}

export function buildSplit(split: Container, { values }: Attributes, context: Context): Block[] {
  const hasGroups = split.tokens.some(({ type }) => type === 'container');
  const elements = hasGroups
    ? split.tokens.flatMap((piece) => {
        const blocks = context.blocks([piece]);
        return piece.type === 'container' ? [blocks] : elementsOf(blocks);
      })
    : elementsOf(context.blocks(split.tokens));
  const weights = ['left', 'right'].map((side) => clamp(Number(values.get(side)) || 1, 1, 100));
  const perRow = clamp(Math.round(Number(values.get('wrap'))) || MOST_IN_A_ROW, 1, MOST_IN_A_ROW);
  return Array.from({ length: Math.ceil(elements.length / perRow) }, (_, row) =>
    sideBySide(
      elements
        .slice(row * perRow, (row + 1) * perRow)
        .map((children, index) => ({ weight: weights[index] ?? 1, children })),
      placeOf(split),
    ),
  ).flat();
}

/** Grids are placed by their coordinates: those level with each other become columns. Other text comes first. */
export function buildGrids(pieces: readonly Piece[], context: Context): Block[] {
  const loose: Piece[] = [];
  const cells: Cell[] = [];
  for (const piece of pieces) {
    const attributes = attributesOf(piece, 'grid');
    if (!attributes) {
      loose.push(piece);
      continue;
    }
    const last = loose.at(-1);
    const pause = last?.type === 'comment' && last.text === 'pause' ? loose.splice(-1) : [];
    const grid = { ...(piece as Container), tokens: [...pause, ...(piece as Container).tokens] };
    if (['bg', 'style', 'border', 'rotate', 'filter', 'animate', 'opacity'].some((key) => attributes.values.has(key)))
      context.report(leftOut("a grid's colours and effects are not applied", piece));
    const isRow = attributes.values.get('flow') === 'row';
    const children = isRow ? buildSplit(grid, attributes, context) : buildGrids(grid.tokens, context);
    if (children.length > 0) cells.push({ ...boxOf(attributes), children, place: placeOf(piece) });
  }
  return [...context.blocks(loose), ...arrangeCells(cells)];
}

/** A callout, a speaker's note or a column is no variable, and means what it does on any slide. */
function variableName(piece: Piece): string | undefined {
  const info = piece.type === 'container' && piece.open.type === 'fenceOpen' && parseFenceInfo(piece.open.info);
  if (!info || info.title !== undefined || info.dialect !== 'fence') return undefined;
  return STRUCTURE_NAMES.includes(info.name) || kindOf(info.name) !== 'custom' ? undefined : info.name;
}

/** A template's variables are fences. Its own layout is not read, so their names tell where they go. */
export function buildTemplated(pieces: readonly Piece[], context: Context): Block[] {
  const slotOf = (piece: Piece): string | undefined =>
    /title|head|left|right|foot|source/.exec(variableName(piece) ?? '')?.[0];
  const blocksOf = (...slots: (string | undefined)[]): Block[] =>
    buildGrids(
      pieces
        .filter((piece) => slots.includes(slotOf(piece)))
        .flatMap((piece) => (variableName(piece) ? (piece as Container).tokens : [piece])),
      context,
    );
  const [top, content] = [blocksOf('title', 'head'), blocksOf(undefined)];
  const sides = [blocksOf('left'), blocksOf('right')].filter((children) => children.length > 0);
  const columns = sideBySide(
    sides.map((children) => ({ weight: 1, children })),
    placeOf(pieces.find((piece) => slotOf(piece) === 'left') ?? {}),
  );
  return [...top, ...content, ...columns, ...blocksOf('foot', 'source')];
}
