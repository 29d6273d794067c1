import type { Block, Inline, Place } from '../../../deck/tree.js';
import type { Context, Flow, Grammar } from '../../context.js';
import type { BlockReader } from '../../markdown/blocks/block-readers.js';
import { withIncremental } from '../../markdown/blocks/structure-fences.js';
import { type Piece, placeOf } from '../../markdown/pieces.js';
import { buildTable, isTablePiece, readGridTable, readRuledTable, readSimpleTable } from './tables.js';

export function captionOf(children: readonly Inline[], place: Place): Block {
  return { type: 'paragraph', children: [{ type: 'emphasis', children }], ...place };
}

/** Outside pandoc's decks, only a line after one of its own tables is surely a caption. */
const readCaption =
  (isSure: boolean): BlockReader =>
  (text, { previous }) => {
    const [raw, words = ''] = /^ {0,3}(?:[Tt]able)?: +(\S.*(?:\n *[^\s:|+-].*)*)\n?/.exec(text) ?? [];
    if (!raw) return undefined;
    const leadsTable = !isSure && /^\s*(?:[|+]|(?:.*\n)? *--+ +--)/.test(text.slice(raw.length, raw.length + 500));
    const followsTable = isTablePiece(previous) || (!isSure && previous?.type === 'table');
    if (!followsTable && !(leadsTable && previous?.type !== 'paragraph')) return undefined;
    return {
      type: 'extension',
      name: 'caption',
      raw,
      text: words.replace(/\{(?=[^{}]*[#.=])[^{}]*\}\s*$/, '').trimEnd(),
      tokens: [],
    };
  };

/** Lines that start with a bar keep their breaks and their indents. */
const readLineBlock: BlockReader = (text) => {
  const [raw] = /^(?:\|(?: .*)?(?:\n|$)(?: +\S.*\n)*)+/.exec(text) ?? [];
  if (!raw || /\S *\| *$/m.test(raw) || /^\|? *:?-+:? *\|/m.test(text.slice(0, raw.length + 200))) return undefined;
  const lines = raw.trimEnd().replace(/\n +/g, ' ').split('\n');
  const kept = lines.map((line) => line.slice(2).replace(/^ +/, (indent) => '&nbsp;'.repeat(indent.length)));
  return { type: 'extension', name: 'lines', raw, text: kept.join('<br>'), tokens: [] };
};

/** Our lists have only numbers, so items such as `a)` and `(ii)` become lines. */
const readLetteredList: BlockReader = (text) => {
  const [raw] =
    /^(?: {0,3}\(?(?:[a-zA-Z]|[ivx]{2,4}|(?<=\()\d+)[.)] +\S.*(?:\n|$)(?: {2,}[^\s*+-].*\n)*){2,}/.exec(text) ?? [];
  const lines = raw?.trim().split(/\n(?= {0,3}\(?\w{1,4}[.)] )/);
  return raw && lines ? { type: 'extension', name: 'lines', raw, text: lines.join('<br>'), tokens: [] } : undefined;
};

function buildOwn(piece: Piece, context: Context): Flow[] | undefined {
  if (piece.type !== 'extension') return undefined;
  const place = placeOf(piece);
  if (piece.name === 'table') return [buildTable(piece, context)];
  if (piece.name === 'caption') return [captionOf(context.inlines(piece.text, place), place)];
  return piece.name === 'lines'
    ? [{ type: 'paragraph', children: context.inlines(piece.text, place), ...place }]
    : undefined;
}

/** A list that is all of a quote is revealed the other way from the deck's other lists. */
export function buildQuotedList(piece: Piece, context: Context): Flow[] | undefined {
  const inside = piece.type === 'blockquote' ? piece.tokens.filter(({ type }) => type !== 'space') : [];
  return inside.length === 1 && inside[0]?.type === 'list'
    ? withIncremental(!context.slide.incremental, context, () => context.blocks(inside))
    : undefined;
}

/** The tables that cannot be mistaken for anything else. */
export const SURE_TABLES: Grammar = {
  blocks: [
    ['', readSimpleTable],
    ['-', readRuledTable(false)],
    ['+', readGridTable],
    ['Tt:', readCaption(true)],
  ],
  piece: buildOwn,
};

/** The rest of pandoc's blocks. `SURE_TABLES` builds their pieces. */
export const BLOCKS: Grammar['blocks'] = [
  ['-', readRuledTable(true)],
  ['Tt:', readCaption(false)],
  ['|', readLineBlock],
  ['(aAiI', readLetteredList],
];
