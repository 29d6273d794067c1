import type { Block, Decoration, Inline, Place } from '../../../deck/tree.js';
import { lookUp } from '../../../deck/values.js';
import type { Context, Flow } from '../../context.js';
import { leftOut } from '../../left-out.js';
import type { BlockReader } from '../../markdown/blocks/block-readers.js';
import { addNotes } from '../../markdown/blocks/structure-fences.js';
import { findMarks } from '../../markdown/code/find-code.js';
import type { InlineReader } from '../../markdown/inlines/inline-readers.js';
import { dedentAfterOpener } from '../../markdown/lines.js';
import { type Piece, type PieceOf, placeOf } from '../../markdown/pieces.js';
import { type Privacy, privacyOf } from '../../markdown/private/privacy.js';
import { withholdWords } from '../../markdown/private/withheld.js';
import { type Part, sideBySide } from '../common/columns.js';

export const OPENER = /(?:\.[a-zA-Z_-][\w-]{0,40}){1,8}\[/;
const PLACING = /\.(?:center|left|right|footnote|pull-[\w-]+|(?:left|right)-[\w-]+|col(?:umn)?(?:-[\w-]+)?)[.[]/;
/** The start of a line that opens a class around blocks. */
export const BLOCK_OPENER = new RegExp(`(?:${PLACING.source}|${OPENER.source}[^\\]\\n]*(?:\\n|$))`);

const AT_START = new RegExp(`^ *${OPENER.source}`);
const STARTS_BLOCK = new RegExp(`^ *${BLOCK_OPENER.source}`);
const BRACKETS = /\[|\]|^---$/;
const LONGEST = 20_000;
const DEEPEST = 20;
const COLOR = /^(?:dark-?|light-?)?(red|orange|yellow|green|blue|purple|pink|cyan|teal|gr[ae]y)$/;
const DECORATIONS: Readonly<Record<string, Decoration>> = {
  bold: 'strong',
  italic: 'emphasis',
  strike: 'delete',
  underline: 'underline',
  highlight: 'mark',
};
const COLUMN = /^(pull-(left|right)|(left|right)-|col(umn)?(-|$))/;
const NOT_APPLIED = 'a class that needs a style sheet is not applied';

function readClassed(text: string): { raw: string; name: string; text: string } | undefined {
  const opener = AT_START.exec(text)?.[0];
  if (!opener) return undefined;
  const near = text.slice(0, LONGEST);
  let depth = 1;
  for (const mark of findMarks(near, BRACKETS, { from: opener.length, isIndentFree: true })) {
    if (mark.sign === '---' || depth >= DEEPEST) break;
    depth += mark.sign === '[' ? 1 : -1;
    if (depth === 0)
      return {
        raw: near.slice(0, mark.end),
        name: opener.trim().slice(0, -1),
        text: near.slice(opener.length, mark.start),
      };
  }
  return undefined;
}

export const readClassedBlock: BlockReader = (text, { lex }) => {
  const found = readClassed(text);
  if (!found || !(STARTS_BLOCK.test(text) || found.text.includes('\n'))) return undefined;
  return { type: 'extension', ...found, tokens: lex(dedentAfterOpener(found.text)) };
};

export const readClassedText: InlineReader = (text) => {
  const found = readClassed(text);
  return found && { type: 'extension', ...found };
};

export function classesOf(piece: Piece): string[] {
  return piece.type === 'extension' && piece.name.startsWith('.') ? piece.name.slice(1).split('.') : [];
}

function privacyOfClasses(classes: readonly string[]): Privacy | undefined {
  return classes.includes('hide') ? 'hidden' : privacyOf({ classes, words: [], values: new Map() });
}

export function buildClassedText(name: string, text: string, place: Place, context: Context): Inline[] {
  const classes = name.slice(1).split('.');
  const privacy = privacyOfClasses(classes);
  if (privacy) return withholdWords(privacy, { text, build: () => context.inlines(text, place) }, place, context);
  return classes.reduce(
    (children, each): Inline[] => {
      const [type, color] = [lookUp(DECORATIONS, each), COLOR.exec(each)?.[1]];
      if (type) return [{ type, children }];
      if (color) return [{ type: 'span', color, children }];
      context.report(leftOut(NOT_APPLIED, place));
      return children;
    },
    context.inlines(text, place),
  );
}

export function aligned(classes: readonly string[], children: Block[], place: Place): Block[] {
  const align = classes.findLast((name) => name === 'center' || name === 'right' || name === 'left');
  return (align === 'center' || align === 'right') && children.length > 0
    ? [{ type: 'aligned', align, children, ...place }]
    : children;
}

export function buildClassedBlock(piece: PieceOf<'extension'>, context: Context): Block[] {
  const [classes, place] = [classesOf(piece), placeOf(piece)];
  const privacy = privacyOfClasses(classes);
  if (privacy === 'hidden') return withholdWords(privacy, { text: piece.text, build: () => [] }, place, context);
  if (privacy === 'notes') {
    addNotes(piece.tokens, context);
    return [];
  }
  if (!classes.every((name) => PLACING.test(`.${name}[`))) context.report(leftOut(NOT_APPLIED, place));
  return aligned(classes, context.blocks(withColumns(piece.tokens)), place);
}

function weightOf(name: string): number {
  const twelfths = Number(/-(\d{1,2})$/.exec(name)?.[1]);
  return twelfths || (/^left-column$|narrow/.test(name) ? 3 : /^right-column$|wide/.test(name) ? 9 : 6);
}

const columnClass = (piece: Piece): string | undefined => classesOf(piece).find((name) => COLUMN.test(name));
const sideOf = (piece: Piece): string | undefined => /left|right/.exec(columnClass(piece) ?? '')?.[0];

/** Gathers each run of column classes, with the pauses between them, into a row. */
export function withColumns(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  let row: PieceOf<'extension'> | undefined;
  for (const piece of pieces) {
    if (columnClass(piece)) {
      const side = sideOf(piece);
      if (!row || (side && row.tokens.some((other) => sideOf(other) === side))) {
        row = { type: 'extension', name: 'row', raw: '', text: '', tokens: [], ...placeOf(piece) };
        result.push(row);
      }
    } else if (piece.type !== 'space' && piece.type !== 'comment') {
      row = undefined;
    }
    (row?.tokens ?? result).push(piece);
  }
  return result;
}

export function buildRow(row: PieceOf<'extension'>, context: Context): Flow[] {
  const parts: Part[] = [];
  let waiting: Piece[] = [];
  for (const piece of row.tokens) {
    const name = columnClass(piece);
    waiting.push(piece);
    if (!name) continue;
    const part = { weight: weightOf(name), children: context.blocks(waiting) };
    if (sideOf(piece) === 'left') parts.unshift(part);
    else parts.push(part);
    waiting = [];
  }
  return [...sideBySide(parts, placeOf(row)), ...context.flow(waiting)];
}
