import type { Block, Column, Inline } from '../../../deck/tree.js';
import { findAll, plainText } from '../../../deck/walk.js';
import type { Context } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { isContent } from '../../split.js';
import { type Attributes, styleOf } from '../attributes.js';
import { type Container, type Piece, piecesInside, placeOf } from '../pieces.js';
import { clickOf, endOfClicks, whenClicked } from './clicks.js';
import { withClassStyles } from './style-sheet.js';
import { tagOf } from './table.js';
import type { Tag } from './tags.js';

type Cell = { readonly blocks: Block[]; readonly weight?: number; readonly span: number; readonly isDropped?: boolean };
/** The weights of a grid's columns. A flex row has none: it has as many columns as cells. */
type Tracks = readonly number[];

const MOST_IN_A_ROW = 4;
const LONGEST_LINE = 80;
const MOST_TRACKS = 12;
const COLUMN_CLASS = /^(columns\d?|cols|row|(two|three|2|3)[-_]?col(umn)?s?|multicolumn|split)$/;

/** Utility classes, which may also be written as attributes: `grid="~ cols-2"`. */
export function utilitiesOf({ classes, words, values }: Attributes): string[] {
  const named = ['grid', 'flex'].flatMap((name) =>
    (values.get(name)?.split(/\s+/) ?? []).map((value) => (value === '~' ? name : `${name}-${value}`)),
  );
  return [...classes, ...words, ...named].map((name) => name.replace(/^(sm|md|lg|xl):|^!/, ''));
}

function readTracks(template: string): Tracks {
  const sizes = template
    .replace(/minmax\([^(),]*,\s*([^()]*)\)/g, '$1')
    .replace(/repeat\((\d{1,2}),\s*([^()]*)\)/g, (_, count: string, size: string) => `${size} `.repeat(Number(count)));
  if (sizes.includes('(')) return [];
  const parts = sizes.split(/[\s_,]+/).filter(Boolean);
  const unit = parts[0]?.replace(/^[\d.]+/, '');
  const isEven = parts.some((part) => part.replace(/^[\d.]+/, '') !== unit);
  return parts.map((part) => (isEven ? 1 : Math.min(Number.parseFloat(part), 1e5) || 1));
}

export function tracksOf(attributes: Attributes): Tracks | undefined {
  const utilities = utilitiesOf(attributes);
  const counted = utilities.map((name) => /^grid-cols-(?:(\d{1,2})|\[(.+)\])$/.exec(name)).findLast(Boolean);
  const template = counted
    ? (counted[2] ?? '1 '.repeat(Number(counted[1])))
    : styleOf(attributes, 'grid-template-columns');
  if (template) return readTracks(template).slice(0, MOST_TRACKS);
  if (utilities.some((name) => /^flex-col/.test(name)) || styleOf(attributes, 'flex-direction')?.startsWith('column'))
    return undefined;
  const isRow =
    /flex/.test(styleOf(attributes, 'display') ?? '') ||
    utilities.some((name) => /^(d-)?flex$/.test(name) || COLUMN_CLASS.test(name));
  return isRow ? [] : undefined;
}

function sizeOf(attributes: Attributes): Omit<Cell, 'blocks'> {
  const utilities = utilitiesOf(attributes).join(' ');
  const [, part, whole] = /\b(?:w|basis)-(\d+)\/([1-9]\d?)/.exec(utilities) ?? [];
  const written = /^[\d.]+%|^[\d.]+(?= |$)/.exec(
    styleOf(attributes, 'width') ?? styleOf(attributes, 'flex') ?? '',
  )?.[0];
  const weight = part ? (100 * Number(part)) / Number(whole) : Number.parseFloat(written ?? '');
  return {
    weight: weight > 0 && weight < 1e5 ? weight : undefined,
    span: Number(/\bcol-span-([1-9]\d?)/.exec(utilities)?.[1] ?? 1),
  };
}

const shows = (block: Block): boolean => block.type !== 'pause';

/** Pictures side by side are a cell each. */
function splitPictures(blocks: Block[]): Block[][] {
  const [only] = blocks;
  if (blocks.length !== 1 || only?.type !== 'paragraph') return [blocks];
  const parts = only.children.filter((node) => node.type !== 'break' && (node.type !== 'text' || node.value.trim()));
  return parts.every(({ type }) => type === 'image')
    ? parts.map((image) => [{ ...only, children: [image] }])
    : [blocks];
}

function cellsOf(pieces: readonly Piece[], keepsEmpty: boolean, context: Context): Cell[] {
  const cells: Cell[] = [];
  let waiting: Block[] = [];
  const add = (piece: Piece): void => {
    const tag = tagOf(piece);
    // A wrapper that only reveals is no box of its own.
    if (tag && /^v-(clicks?|after)$/.test(tag.name)) {
      const place = placeOf(piece);
      const first = cells.length;
      const [click, earlier] = [clickOf(tag, place, context), waiting];
      waiting = [];
      const pauses = whenClicked(click, place, context, () => {
        for (const inner of (piece as Container).tokens) {
          if (tag.name === 'v-clicks' && inner.type !== 'space') waiting = [{ type: 'pause', ...placeOf(inner) }];
          add(inner);
        }
        return [];
      });
      cells[first]?.blocks.unshift(...earlier, ...pauses.slice(0, 1));
      if (cells.length > first) cells.at(-1)?.blocks.push(...endOfClicks(place, context));
      else waiting = earlier;
      return;
    }
    const blocks = [...waiting, ...context.blocks([piece])];
    const isCell = blocks.some(shows) || (keepsEmpty && tag !== undefined);
    waiting = isCell ? [] : blocks;
    const isDropped =
      !blocks.some(shows) && (piece.type === 'tag' || piecesInside(piece).some(isContent) || tag?.name === 'i');
    const size = tag ? sizeOf(withClassStyles(tag.attributes, context.classStyles)) : { span: 1 };
    if (isCell)
      for (const part of tag ? [blocks] : splitPictures(blocks)) cells.push({ blocks: part, isDropped, ...size });
  };
  pieces.forEach(add);
  return cells;
}

/** An icon or a number beside a text is that text's first word, not a column. */
function withMarkerJoined(cells: readonly Cell[]): readonly Cell[] {
  const [marker, text] = cells;
  const [mark] = marker?.blocks ?? [];
  const [first, ...rest] = text?.blocks ?? [];
  const isMarker =
    cells.length === 2 &&
    marker?.blocks.length === 1 &&
    mark?.type === 'paragraph' &&
    findAll([mark], 'image').length === 0;
  if (
    !isMarker ||
    !/^[^\p{L}]{1,4}$/u.test(plainText([mark])) ||
    (first?.type !== 'paragraph' && first?.type !== 'heading')
  )
    return cells;
  return [
    {
      span: 1,
      blocks: [{ ...first, children: [...mark.children, { type: 'text', value: ' ' }, ...first.children] }, ...rest],
    },
  ];
}

function flexRows(all: readonly Cell[]): Column[][] {
  const cells = withMarkerJoined(all);
  const length = Math.ceil(cells.length / Math.ceil(cells.length / MOST_IN_A_ROW));
  const given = cells.reduce((total, { weight = 0 }) => total + weight, 0);
  const unset = cells.filter(({ weight }) => weight === undefined).length;
  const share = given >= 10 && given < 100 ? (100 - given) / unset : given / (cells.length - unset) || 1;
  return cells.flatMap((_, index) =>
    index % length > 0
      ? []
      : [
          cells
            .slice(index, index + length)
            .map(({ blocks, weight = share }): Column => ({ type: 'column', weight, children: blocks })),
        ],
  );
}

function gridRows(cells: readonly Cell[], tracks: Tracks): Column[][] {
  // A column whose every cell held only what is not drawn, such as an icon, gives way.
  const isDropped = (column: number): boolean =>
    column < cells.length &&
    cells.every((cell, index) => cell.span === 1 && (index % tracks.length !== column || cell.isDropped));
  const dropped = tracks.length > 1 ? tracks.findIndex((_, column) => isDropped(column)) : -1;
  if (dropped >= 0)
    return gridRows(
      cells.filter((_, index) => index % tracks.length !== dropped),
      tracks.toSpliced(dropped, 1),
    );
  const rows: Column[][] = [];
  let used = tracks.length;
  for (const { blocks, span } of cells) {
    if (used + span > tracks.length) {
      rows.push([]);
      used = 0;
    }
    const weight = tracks.slice(used, used + span).reduce((total, track) => total + track, 0);
    rows.at(-1)?.push({ type: 'column', weight, children: blocks });
    used += span;
  }
  // A last row that is not full stays under the cells above it.
  if (rows.length > 1)
    for (const weight of tracks.slice(used)) rows.at(-1)?.push({ type: 'column', weight, children: [] });
  return rows;
}

/** Short phrases that are centred on one line are the words of that line. */
function asOneLine(cells: readonly Cell[], container: Container, { attributes }: Tag): Block[] | undefined {
  const paragraphs = cells.flatMap(({ blocks: [first, ...rest], weight }) =>
    first?.type === 'paragraph' && rest.length === 0 && !weight ? [first] : [],
  );
  const isLine =
    utilitiesOf(attributes).includes('items-center') &&
    paragraphs.length === cells.length &&
    !container.raw.trim().includes('\n\n') &&
    plainText(paragraphs).length <= LONGEST_LINE &&
    findAll(paragraphs, 'image').length === 0;
  const children = paragraphs
    .flatMap((paragraph): Inline[] => [{ type: 'text', value: ' ' }, ...paragraph.children])
    .slice(1);
  return isLine && children.length > 0 ? [{ type: 'paragraph', children, ...placeOf(container) }] : undefined;
}

/** A CSS grid or flex row, as columns. Nothing for any other element. */
export function buildGrid(container: Container, tag: Tag, context: Context): Block[] | undefined {
  const tracks = /^(div|section|main)$/.test(tag.name)
    ? tracksOf(withClassStyles(tag.attributes, context.classStyles))
    : undefined;
  if (!tracks) return undefined;
  const cells = cellsOf(container.tokens, tracks.length > 0, context);
  const isReordered = (element: Tag | undefined): boolean =>
    element !== undefined && /flex-row-reverse|: *row-reverse|[ "';]-?order(-(\d|first|last)|:)/.test(element.raw);
  if ([tag, ...container.tokens.map(tagOf)].some(isReordered))
    context.report(leftOut('the items of a row stay in the order written', container));
  const line = tracks.length === 0 ? asOneLine(cells, container, tag) : undefined;
  if (line) return line;
  return (tracks.length > 0 ? gridRows(cells, tracks) : flexRows(cells)).flatMap((children): readonly Block[] =>
    children.length > 1 && children.some((column) => column.children.some(shows))
      ? [{ type: 'columns', children, ...placeOf(container) }]
      : children.flatMap((column) => column.children),
  );
}
