import type { Tokens } from 'marked';
import type { Finding } from '../../deck/diagnostics.js';
import type { Place } from '../../deck/tree.js';
import type { Head } from '../admonitions/head.js';
import type { Tag } from './html/tags.js';
import { ADDED_LINE_END, CONCEALED_LINE_END } from './private/concealed.js';
import type { TableToken } from './tokenizer.js';

/** `unclosed` is an admonition of some other syntax than colons, whose closer is missing. */
type Opener =
  { type: 'fenceOpen'; info: string; unclosed?: { head: Head; closer: string } } | { type: 'tag'; tag: Tag };

/** marked's block tokens and our own, each with its source text and its place. */
export type Piece = { raw: string; line?: number; file?: string } & (
  | Tokens.Space
  | Tokens.Code
  | Tokens.Heading
  | Tokens.Hr
  | Tokens.Def
  | TableToken
  | Tokens.Checkbox
  | Opener
  | { type: 'paragraph' | 'text'; text: string }
  | { type: 'blockquote'; tokens: Piece[] }
  | { type: 'list'; ordered: boolean; start: number | ''; loose: boolean; items: Item[] }
  | { type: 'fenceClose' }
  | { type: 'quoteHead'; head: Head }
  | { type: 'admonition'; head: Head; source: { body: string; headLines: number }; tokens: Piece[] }
  | { type: 'tab'; label: string; tokens: Piece[] }
  | { type: 'footnote'; label: string; tokens: Piece[] }
  | { type: 'definition'; tokens: Piece[] }
  | { type: 'group'; tokens: Piece[] }
  /** Blocks of any kind that were marked as the speaker's. */
  | { type: 'notes'; tokens: Piece[] }
  | { type: 'htmlRun'; tokens: Piece[] }
  | { type: 'preformatted'; text: string }
  | { type: 'comment'; text: string }
  /** The line of each of its `slips` counts from its own first. */
  | {
      type: 'settings';
      values: Readonly<Record<string, unknown>>;
      slips?: readonly { message: string; line: number }[];
    }
  | { type: 'displayMath'; text: string }
  | { type: 'slot'; name: string }
  /** A dialect's own block, which its `piece` hook builds. Its `tokens` start on its first line. */
  | { type: 'extension'; name: string; text: string; tokens: Piece[] }
  | { type: 'missing'; label: string }
  /** A whole slide that is lexed when it is built. */
  | { type: 'unread' }
  | { type: 'container'; open: PieceOf<'fenceOpen' | 'tag'>; close?: Piece; tokens: Piece[] }
);

export type Item = { raw: string; line?: number; file?: string; task: boolean; checked?: boolean; tokens: Piece[] };

export type PieceOf<Type extends string> = { raw: string; line?: number; file?: string } & (Type extends Opener['type']
  ? Extract<Opener, { type: Type }>
  : Extract<Piece, { type: Type }>);

export type Container = Extract<Piece, { type: 'container' }>;

export function placeOf({ line, file }: Place): Place {
  return file ? { line, file } : { line };
}

/** The blocks that a piece holds. */
export function piecesInside(piece: Piece): readonly Piece[] {
  if (piece.type === 'list') return piece.items.flatMap(({ tokens }) => tokens);
  return 'tokens' in piece && !/^(heading|paragraph|text)$/.test(piece.type) ? (piece.tokens as Piece[]) : [];
}

function countOf(part: string, text: string): number {
  let count = 0;
  for (let index = text.indexOf(part); index >= 0; index = text.indexOf(part, index + 1)) count++;
  return count;
}

/** How many line ends a text had as it was written. */
export function countLines(text: string): number {
  const count = countOf('\n', text);
  return text.includes('\x02') ? count + countOf(CONCEALED_LINE_END, text) - countOf(ADDED_LINE_END, text) : count;
}

/** Thrown inside the parser when a deck passes a limit; `readDeck` turns it into a diagnostic. */
export class Refusal extends Error {
  constructor(
    message: string,
    public place: Pick<Finding, 'line' | 'file'> = {},
  ) {
    super(message);
  }
}
