import { parseFenceInfo } from '../../admonitions/fence.js';
import { type Attributes, parseAttributes, readBraces, splitBraces } from '../attributes.js';
import { commentText } from '../html/run.js';
import { readTag } from '../html/tags.js';
import { type Item, type Piece, piecesInside, placeOf } from '../pieces.js';
import { withoutHidden } from './concealed.js';
import { type Privacy, privacyOf } from './privacy.js';

/** Is given each hidden part, which its slide then knows nothing of. */
export type Withhold = (pieces: Piece[]) => void;

/** A private piece, and its `content` without the mark. */
type Marked = { readonly privacy: Privacy; readonly content: Piece[] };
type Worded = Extract<Piece, { type: 'paragraph' | 'text' | 'heading' }>;

/** Elements whose builders look for certain children, and would pass over notes among them. */
const HAS_PARTS = /^(table|thead|tbody|tfoot|tr|ul|ol|dl)$/;
const COMMENT = /<!--\x02[^\x03]*\x03-->/g;

const isWorded = (piece: Piece): piece is Worded => /^(paragraph|text|heading)$/.test(piece.type);
const isSpace = ({ type }: Piece): boolean => type === 'space';

function marked(attributes: Attributes | undefined, content: Piece[], name?: string): Marked | undefined {
  const privacy = attributes && privacyOf(attributes, name);
  return privacy && { privacy, content };
}

/** A comment that gives attributes to the element before it. */
function annotation(comment: string): Attributes | undefined {
  const written = /^\s*\.?element[:\s]([\s\S]*)/.exec(comment)?.[1];
  return written === undefined ? undefined : parseAttributes(written);
}

function markOfWords(piece: Worded): Marked | undefined {
  if (!/[}\x02]/.test(piece.text)) return undefined;
  for (const [comment] of piece.text.matchAll(COMMENT)) {
    const mark = marked(annotation(commentText(comment)), [
      { ...piece, text: piece.text.replace(comment, '') } as Piece,
    ]);
    if (mark) return mark;
  }
  const { text, attributes } = splitBraces(withoutHidden(piece.text).trimEnd());
  // Braces that touch emphasis are its own.
  if (piece.type !== 'heading' && /[*_~]$/.test(text)) return undefined;
  return marked(attributes, [{ ...piece, text: text.trimEnd() } as Piece]);
}

/** The one place that tells whether a block is private, whatever kind of block it is. */
export function markOf(piece: Piece): Marked | undefined {
  if (isWorded(piece)) return markOfWords(piece);
  if (piece.type === 'preformatted') return marked(readTag(piece.raw)?.attributes, [{ ...piece, raw: '' }]);
  if (piece.type === 'code') {
    const [, before = '', rest] = /^([^{]*)(\{.*)/.exec(piece.lang ?? '') ?? [];
    const braces = rest === undefined ? undefined : readBraces(rest);
    const file = braces?.attributes.values.get('file');
    const lang = before + (file ? ` file="${file}"` : '') + rest?.slice(braces?.raw.length);
    return braces && marked(braces.attributes, [{ ...piece, lang }]);
  }
  if (piece.type !== 'container') return undefined;
  const { open, tokens } = piece;
  if (open.type === 'tag') return marked(open.tag.attributes, tokens, open.tag.name);
  const { name, title } = parseFenceInfo(open.info) ?? {};
  if (name !== 'notes' && name !== 'hidden') return undefined;
  const opening: Piece[] = title ? [{ type: 'paragraph', raw: title, text: title, ...placeOf(piece) }] : [];
  return { privacy: name, content: [...opening, ...tokens] };
}

function endOfSection(pieces: readonly Piece[], start: number, depth: number): number {
  let end = start + 1;
  for (let next = pieces[end]; next && (next.type !== 'heading' || next.depth > depth); next = pieces[end]) end++;
  return end;
}

/** Takes out what is hidden, and wraps what is the speaker's in `notes` pieces. No builder then meets a private mark. */
export function partPrivate(pieces: readonly Piece[], withhold: Withhold): Piece[] {
  const parted: Piece[] = [];
  const takeOut = ({ privacy, content }: Marked, from: Piece | Item, notes = parted): void => {
    if (privacy === 'hidden') withhold(content.some((piece) => !isSpace(piece)) ? content : [from as Piece]);
    else notes.push({ type: 'notes', raw: from.raw, tokens: partPrivate(content, withhold), ...placeOf(from) });
  };
  const keep = (piece: Piece): void => {
    const notes: Piece[] = [];
    if (piece.type === 'list') {
      // A mark on an item's first words is the item's.
      const items = piece.items.flatMap((item) => {
        const [first, ...rest] = item.tokens.filter(({ type }) => type !== 'checkbox');
        const mark = first && isWorded(first) ? markOf(first) : undefined;
        if (mark) takeOut({ ...mark, content: [...mark.content, ...rest] }, item, notes);
        return mark ? [] : [{ ...item, tokens: partPrivate(item.tokens, withhold) }];
      });
      if (items.length > 0) parted.push({ ...piece, items });
    } else if (piecesInside(piece).length > 0) {
      const hasParts = piece.type === 'container' && piece.open.type === 'tag' && HAS_PARTS.test(piece.open.tag.name);
      const tokens = partPrivate(piecesInside(piece), withhold).filter(
        (inner) => !hasParts || inner.type !== 'notes' || !notes.push(inner),
      );
      parted.push({ ...piece, tokens } as Piece);
    } else {
      parted.push(piece);
    }
    for (const note of notes) parted.push(note);
  };
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index] as Piece;
    const mark = piece.type === 'comment' ? marked(annotation(piece.text), []) : markOf(piece);
    if (!mark) {
      keep(piece);
    } else if (piece.type === 'comment') {
      const before = parted.findLastIndex((other) => !isSpace(other));
      takeOut({ ...mark, content: parted.splice(Math.max(0, before)) }, piece);
    } else {
      // A heading takes with it all up to the next of its level.
      const end =
        piece.type === 'heading' && piece.text.includes('}') ? endOfSection(pieces, index, piece.depth) : index + 1;
      takeOut({ ...mark, content: [...mark.content, ...pieces.slice(index + 1, end)] }, piece);
      index = end - 1;
    }
  }
  return parted;
}
