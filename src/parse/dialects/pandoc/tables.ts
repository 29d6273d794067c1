import type { Alignment, Block, TableRow } from '../../../deck/tree.js';
import { textWidth } from '../../../terminal/width.js';
import type { Context } from '../../context.js';
import type { BlockReader } from '../../markdown/blocks/block-readers.js';
import { asInlines } from '../../markdown/html/table.js';
import { type Piece, type PieceOf, placeOf } from '../../markdown/pieces.js';

/** The first row is the header, and is blank if there is none. */
type Cells = { readonly align: (Alignment | null)[]; readonly rows: string[][] };
type Span = { readonly start: number; readonly end: number };

const LONGEST_TABLE = 50_000;
const COLUMNS = String.raw` *-{2,}(?: +-{2,})+ *\n`;
const ROWS = String.raw`(?:(?! *-{2}[- ]*$|:::) *\S.*(?:\n|$))`;
const SIMPLE = new RegExp(
  String.raw`^( *[^\s#<>:\x60].*\n)(${COLUMNS})(${ROWS}+)(?: *-{2,}(?: +-+)+ *(?:\n|$))?`,
  'my',
);
const MULTILINE = new RegExp(
  String.raw`^(?: *-{5,} *\n(${ROWS}{1,6}))?(${COLUMNS})(${ROWS}(?:${ROWS}| *\n(?! *\n|#))*) *-{2}[- ]{3,}(?:\n|$)`,
  'my',
);
const GRID = /^ *\+(?:[-=:]+\+)+ *\n(?: *[|+].*\n)* *\+(?:[-=:]+\+)+ *(?:\n|$)/;

/** Cuts a line at screen columns, since tables are lined up by eye. */
function cut(line: string, starts: readonly number[]): string[] {
  const cells = starts.map(() => '');
  let [column, cell] = [0, 0];
  for (const character of line) {
    while (column >= (starts[cell + 1] ?? Number.POSITIVE_INFINITY)) cell++;
    cells[cell] += character;
    column += character < '\x7f' ? 1 : textWidth(character);
  }
  return cells;
}

/** Text that is flush with one end of its dashes is aligned to that end. */
function alignmentOver(text: string, { start, end }: Span): Alignment | null {
  const flushLeft = !text.startsWith(' ');
  const flushRight = textWidth(text.trimEnd()) >= end - start;
  if (!text.trim() || (flushLeft && flushRight)) return null;
  return flushLeft ? 'left' : flushRight ? 'right' : 'center';
}

function dashedCells(header: string, dashes: string, rows: readonly string[]): Cells {
  const spans = [...dashes.matchAll(/-+/g)].map(({ 0: run, index }) => ({ start: index, end: index + run.length }));
  const starts = spans.map(({ start }) => start);
  const cellsOf = (row: string): string[] => {
    const lines = row.split('\n').map((line) => cut(line, starts));
    return starts.map((_, index) =>
      lines
        .map((cells) => cells[index]?.trim())
        .join(' ')
        .trim(),
    );
  };
  const model = cut((header || rows[0] || '').split('\n')[0] ?? '', [0, ...starts]).slice(1);
  return {
    align: spans.map((span, index) => alignmentOver(model[index] ?? '', span)),
    rows: [header, ...rows].map(cellsOf),
  };
}

function gridCells(raw: string): Cells {
  const lines = raw
    .trim()
    .split('\n')
    .map((line) => line.trim());
  const borders = lines.filter((line) => line.startsWith('+'));
  const finest = borders.reduce((best, line) => (line.split('+').length > best.split('+').length ? line : best));
  const starts = [...finest.slice(0, -1).matchAll(/\+/g)].map(({ index }) => index);
  const headerEnd = borders.find((line) => line.includes('='));
  const rows = headerEnd ? [] : [starts.map(() => '')];
  for (const [index, line] of lines.entries()) {
    if (line.startsWith('+')) continue;
    if (lines[index - 1]?.startsWith('+')) rows.push(starts.map(() => ''));
    const row = rows.at(-1) as string[];
    const inner = line.replace(/[|+]$/, '');
    // Bars that are out of line still part cells, if there is one for each column.
    const parts = inner.split(/(?=\|)/);
    let owner = 0;
    for (const [column, part] of (parts.length === starts.length ? parts : cut(inner, starts)).entries()) {
      // With no bar before it, text belongs to a cell that spans columns.
      if (part.startsWith('|')) owner = column;
      if (!/^\+[-=:]+$/.test(part)) row[owner] += part.replace(/^\| ?/, '\n');
    }
  }
  const align = (headerEnd ?? borders[0] ?? '')
    .split('+')
    .slice(1, -1)
    .map((run) =>
      run.endsWith(':') ? (run.startsWith(':') ? 'center' : 'right') : run.startsWith(':') ? 'left' : null,
    );
  const tidy = (cell: string): string => cell.replace(/(?<! ) +$/gm, '').trim();
  return { align: starts.map((_, index) => align[index] ?? null), rows: rows.map((row) => row.map(tidy)) };
}

function matchAtStart(pattern: RegExp, text: string): RegExpExecArray | null {
  pattern.lastIndex = 0;
  return pattern.exec(text.slice(0, LONGEST_TABLE));
}

const tablePiece = (raw: string, cells: Cells): Piece => ({
  type: 'extension',
  name: 'table',
  raw,
  text: JSON.stringify(cells),
  tokens: [],
});

/** A header over a run of dashes for each column. Text over a spaced rule is not lined up like that. */
export const readSimpleTable: BlockReader = (text) => {
  const second = text.indexOf('\n') + 1;
  if (!/^ *--/.test(text.slice(second, second + 40))) return undefined;
  const [raw, header = '', dashes = '', body = ''] = matchAtStart(SIMPLE, text) ?? [];
  if (!raw) return undefined;
  const parts = cut(
    header.trimEnd(),
    [...dashes.matchAll(/-+/g)].map(({ index }) => index),
  );
  const isLinedUp = parts.slice(1).every((part, index) => part.trim() && /(^| )$/.test(parts[index] ?? ''));
  return isLinedUp ? tablePiece(raw, dashedCells(header, dashes, body.trimEnd().split('\n'))) : undefined;
};

/** A table between lines of dashes. One with no header could be text between two rules, so it must be asked for. */
export const readRuledTable =
  (mayLackHeader: boolean): BlockReader =>
  (text) => {
    const [raw, header = '', dashes = '', body = ''] = (/^ *--/.test(text) && matchAtStart(MULTILINE, text)) || [];
    if (!raw || (header ? raw.indexOf('\n') < dashes.length / 2 : !mayLackHeader)) return undefined;
    const rows = body.trimEnd().split(/\n *\n/.test(body) ? /\n *\n/ : '\n');
    return tablePiece(raw, dashedCells(header, dashes, rows));
  };

export const readGridTable: BlockReader = (text) => {
  const [raw] = GRID.exec(text.slice(0, LONGEST_TABLE)) ?? [];
  // A lone box is a drawing.
  const isTable = raw?.includes('|') && (raw.includes('+=') || /^ *\+[-:]+\+[-:]/.test(raw));
  return raw && isTable ? tablePiece(raw, gridCells(raw)) : undefined;
};

export const isTablePiece = (piece: Piece | undefined): boolean =>
  piece?.type === 'extension' && piece.name === 'table';

export function buildTable(piece: PieceOf<'extension'>, context: Context): Block {
  const { align, rows } = JSON.parse(piece.text) as Cells;
  const place = placeOf(piece);
  const toRow = (cells: readonly string[]): TableRow => ({
    type: 'tableRow',
    children: cells.map((cell) => ({
      type: 'tableCell',
      children: cell.includes('\n') ? asInlines(context.markdown(cell, place)) : context.inlines(cell, place),
    })),
  });
  return { type: 'table', align, children: rows.map(toRow), ...place };
}
