import type { SplitMode } from '../deck/tree.js';
import { readElementHead } from './admonitions/element.js';
import { type Commenting, readCommand } from './commands.js';
import { isNotesElement } from './markdown/html/tags.js';
import { endsWithStrayCloser, pairingOf } from './markdown/nest.js';
import type { Piece } from './markdown/pieces.js';
import { withoutConcealed } from './markdown/private/concealed.js';

export type Section = { readonly pieces: Piece[]; readonly settings?: Readonly<Record<string, unknown>> };

/** A rule ends a slide and is not drawn; a heading starts one. */
export type Breaks = { readonly rule: (piece: Piece) => boolean; readonly heading: (piece: Piece) => boolean };

export type Splitting = Commenting & {
  /**
   * What `---` right under text is: a slide break; a heading's underline, unless the user sets `split`; or, as in
   * CommonMark, always an underline, with every rule a break.
   */
  readonly dashes?: 'break' | 'underline' | 'commonmark';
  /** What splits this deck, given the pieces that are outside every box. The user's `split` overrides it. */
  readonly breaks?: (pieces: readonly Piece[]) => Partial<Breaks>;
};

export const never = (): boolean => false;
export const isRule = (piece: Piece): boolean => piece.type === 'hr' || piece.type === 'settings';
export const isDashes = (piece: Piece): boolean => isRule(piece) && piece.raw.trimStart().startsWith('-');
export const isUnderlined = (piece: Piece): boolean => piece.type === 'heading' && !/^ *#/.test(piece.raw);
export const upToLevel =
  (level: number) =>
  (piece: Piece): boolean =>
    piece.type === 'heading' && piece.depth <= level;

export function isSlideEnd(piece: Piece, grammar: Commenting): boolean {
  return piece.type === 'comment' && piece.text.length < 60 && readCommand(piece.text, grammar).name === 'endSlide';
}

export function isContent(piece: Piece): boolean {
  if (piece.type === 'tag') return piece.tag.name !== 'style' && piece.tag.name !== 'script';
  if (piece.type === 'paragraph') return withoutConcealed(piece.text).trim() !== '';
  return piece.type !== 'space' && piece.type !== 'comment';
}

function holdsTogether(opener: Piece): boolean {
  return (
    opener.type !== 'tag' ||
    /^(table|ul|ol|dl|blockquote)$/.test(opener.tag.name) ||
    isNotesElement(opener.tag) ||
    readElementHead(opener.tag) !== undefined
  );
}

/** The pieces that are outside every closed fence and box. Only they can break slides. */
function outermost(pieces: readonly Piece[], grammar: Commenting): Piece[] {
  const waiting = new Map<string, number[]>();
  const ends = new Map<number, number>();
  for (const [index, piece] of pieces.entries()) {
    if (isSlideEnd(piece, grammar)) waiting.clear();
    const pairing = pairingOf(endsWithStrayCloser(piece) ? { type: 'fenceClose', raw: '' } : piece);
    if (!pairing) continue;
    const openers = waiting.get(pairing.name) ?? [];
    waiting.set(pairing.name, openers);
    if (pairing.opens) openers.push(index);
    const start = pairing.opens ? undefined : openers.pop();
    if (start !== undefined && holdsTogether(pieces[start] as Piece)) ends.set(start, index);
  }
  let coveredTo = -1;
  return pieces.filter((_, index) => {
    if (index <= coveredTo) return false;
    coveredTo = ends.get(index) ?? -1;
    return true;
  });
}

/** The deeper of: the shallowest level directly followed by content, and the shallowest that occurs twice. */
export function slideLevel(pieces: readonly Piece[]): number {
  const shown = pieces.filter((piece) => isContent(piece) && piece.type !== 'def');
  const levels = [1, 2, 3, 4, 5, 6];
  const at =
    (level: number) =>
    (piece: Piece): boolean =>
      piece.type === 'heading' && piece.depth === level;
  const leadsContent = (index: number): boolean => !['heading', 'hr', undefined].includes(shown[index + 1]?.type);
  const followed = levels.find((level) => shown.some((piece, index) => at(level)(piece) && leadsContent(index)));
  const repeated = levels.find((level) => shown.filter(at(level)).length > 1);
  return Math.max(followed ?? 0, repeated ?? 0);
}

function chooseBreaks(pieces: readonly Piece[], grammar: Splitting, mode?: SplitMode): Breaks {
  const rule = grammar.dashes !== 'commonmark' && pieces.some(isDashes) ? isDashes : isRule;
  if (mode === 'comments') return { rule: never, heading: never };
  if (mode === 'rules') return { rule, heading: never };
  if (mode) return { rule, heading: upToLevel(mode === 'headings' ? slideLevel(pieces) : Number(mode[1])) };
  const own = grammar.breaks?.(pieces);
  const hasBreaks = pieces.some((piece) => isRule(piece) || isSlideEnd(piece, grammar));
  return { rule: own?.rule ?? rule, heading: own?.heading ?? (hasBreaks ? never : upToLevel(slideLevel(pieces))) };
}

/** A lesser heading goes with the title under it, if it touches that title or is all that its own slide would have. */
function takeLeadIn(before: Piece[], title: Piece): Piece[] {
  const index = before.findLastIndex(isContent);
  const last = before[index];
  if (last?.type !== 'heading' || title.type !== 'heading' || last.depth <= title.depth) return [];
  const touches = last.file === title.file && title.line === (last.line ?? 0) + 1;
  return touches || before.findIndex(isContent) === index ? before.splice(index) : [];
}

export function splitSlides(pieces: readonly Piece[], grammar: Splitting, mode?: SplitMode): Section[] {
  const candidates = outermost(pieces, grammar);
  const breaks = chooseBreaks(candidates, grammar, mode);
  const canBreak = new Set(candidates);
  let current: Section = { pieces: [] };
  const sections = [current];
  let hasContent = false;
  for (const piece of pieces) {
    const ends = isSlideEnd(piece, grammar) || (canBreak.has(piece) && breaks.rule(piece));
    // Comments before a heading belong to the slide that it starts, unless that slide has begun.
    if (ends || (hasContent && canBreak.has(piece) && breaks.heading(piece))) {
      const leadIn = ends || grammar.breaks ? [] : takeLeadIn(current.pieces, piece);
      current = { pieces: leadIn, settings: piece.type === 'settings' ? piece.values : undefined };
      sections.push(current);
      hasContent = false;
    }
    if (ends) continue;
    current.pieces.push(piece);
    hasContent ||= isContent(piece);
  }
  return sections;
}
