import { sum } from '../deck/values.js';
import type { Lifted } from './admonitions/fence.js';
import type { Head } from './admonitions/head.js';
import { liftAdmonition } from './admonitions/lift.js';
import { DeckLexer, type Lexing } from './markdown/lexer.js';
import { nest } from './markdown/nest.js';
import type { Piece } from './markdown/pieces.js';

export type { Head };

/** A stretch of text, by offsets, that is an admonition or that may hold one behind a prefix on each line. */
export type Region = { readonly start: number; readonly end: number } & (
  | {
      readonly kind: 'admonition';
      readonly head: Head;
      readonly body: string /** Lines from the region's start to its body's. */;
      readonly headLines: number;
    }
  | { readonly kind: 'quote' }
  /** Its first line starts with `marker`, and the others are indented by `indent`. */
  | { readonly kind: 'item'; readonly marker: string; readonly indent: number }
);

const ignore = (): void => {};

export function unquote(line: string): string {
  return line.replace(/^ {0,3}>(?: |(\t))?/, (_, tab) => (tab ? '  ' : ''));
}

export function unindent(line: string, columns: number): string {
  let [column, index] = [0, 0];
  while (column < columns && (line[index] === ' ' || line[index] === '\t'))
    column += line[index++] === '\t' ? 4 - (column % 4) : 1;
  return ' '.repeat(Math.max(0, column - columns)) + line.slice(index);
}

function bodyOf(piece: Piece, { used, source }: Lifted, dashesBreak: boolean): { body: string; headLines: number } {
  if (source) return { ...source, body: withPlainDashes(source.body, false) };
  const lines = piece.raw.split('\n');
  const inner =
    piece.type === 'container'
      ? piece.raw.slice(0, piece.raw.length - (piece.close?.raw.length ?? 0))
      : lines.map(unquote).join('\n');
  const skipped = used + (piece.type === 'container' ? piece.open.raw.length : 0);
  const body = inner.slice(skipped);
  // A fence's own indent, or the one that HTML gives its content, is not part of the body.
  const indents =
    piece.type === 'container' ? (body.match(/^[ \t]*(?=\S)/gm) ?? []).map((indent) => indent.length) : [];
  const indent = indents.reduce(
    (least, length) => Math.min(least, length),
    piece.type === 'container' && piece.open.type === 'tag' ? 80 : piece.raw.search(/\S/),
  );
  const dedented =
    piece.type === 'container' && indent > 0 ? body.replace(new RegExp(`^[ \\t]{1,${indent}}`, 'gm'), '') : body;
  return {
    body: withPlainDashes(dedented, dashesBreak && piece.type === 'container'),
    headLines: inner.slice(0, skipped).split('\n').length - 1,
  };
}

function itemRegion(raw: string, start: number, marker = '', indent = marker.replaceAll('\t', '   ').length): Region {
  return { kind: 'item', start, end: start + raw.length, marker, indent };
}

export function regionsOf(pieces: readonly Piece[], from: number, dashesBreak = false): Region[] {
  let next = from;
  return pieces.flatMap((piece): Region[] => {
    const start = next;
    next += piece.raw.length;
    const lifted = liftAdmonition(piece);
    if (lifted)
      return [{ kind: 'admonition', start, end: next, head: lifted.head, ...bodyOf(piece, lifted, dashesBreak) }];
    switch (piece.type) {
      case 'container':
        return regionsOf(piece.tokens, start + piece.open.raw.length, dashesBreak);
      case 'blockquote':
        return [{ kind: 'quote', start, end: next }];
      case 'tab':
        return [itemRegion(piece.raw, start, /^.*/.exec(piece.raw)?.[0], 4)];
      case 'footnote':
        return [itemRegion(piece.raw, start, /^.*?\]:[ \t]*/.exec(piece.raw)?.[0], 4)];
      case 'definition':
        return [itemRegion(piece.raw, start, /^ *:[ \t]+/.exec(piece.raw)?.[0])];
      case 'list': {
        let itemStart = start;
        return piece.items.map(({ raw }) => {
          const marker = /^ *\S+(?: {1,4}(?=\S)|[ \t])?/.exec(raw)?.[0] ?? '';
          const region = itemRegion(
            raw.slice(0, next - itemStart),
            itemStart,
            marker,
            /\S$/.test(marker)
              ? marker.length + 1
              : marker.endsWith('\t')
                ? 4 * Math.ceil(marker.length / 4)
                : undefined,
          );
          itemStart += raw.length;
          return region;
        });
      }
      default:
        return [];
    }
  });
}

/** marked adds a following newline to the run, and not to its last piece. */
function runPieces(pieces: Piece[], raw: string): Piece[] {
  return [...pieces, { type: 'space', raw: raw.slice(sum(pieces.map((piece) => piece.raw.length))) }];
}

/** Text over `---` is a heading in a quote, but text and a rule in a fence. This writes each so that it cannot change. */
function withPlainDashes(body: string, dashesBreak: boolean): string {
  if (!/\S.*\n {0,3}---[ \t]*$/m.test(body)) return body;
  const settled = (piece: Piece, index: number, pieces: Piece[]): string => {
    if (piece.type === 'heading') return piece.raw.replace(/(\n {0,3}---)(\s*)$/, '$1-$2');
    return piece.type === 'hr' && pieces[index - 1]?.type === 'paragraph' ? `\n${piece.raw}` : piece.raw;
  };
  return flatPieces(body, dashesBreak).map(settled).join('');
}

export function flatPieces(text: string, dashesBreak: boolean, lexing?: Lexing, isItem = false): Piece[] {
  const lexer = new DeckLexer(dashesBreak, lexing);
  lexer.state.top = !isItem;
  return lexer
    .pieces(text)
    .flatMap((piece) => (piece.type === 'htmlRun' ? runPieces(piece.tokens, piece.raw) : [piece]));
}

/** The outermost regions of the content of a quote, an item or an admonition. */
export function findRegions(text: string, isItem = false): Region[] {
  return regionsOf(nest(flatPieces(text, false, undefined, isItem), ignore), 0);
}
