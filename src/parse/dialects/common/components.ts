import { liftAdmonition } from '../../admonitions/lift.js';
import { IMAGE } from '../../backgrounds.js';
import type { Context, Flow } from '../../context.js';
import { clickOf, whenClicked } from '../../markdown/html/clicks.js';
import { tagOf } from '../../markdown/html/table.js';
import { noteTag } from '../../markdown/html/undrawn.js';
import { type Piece, piecesInside, placeOf } from '../../markdown/pieces.js';

const TITLE_PROPERTIES = ['title', 'heading', 'label', 'name'];
const TEXT_PROPERTIES = ['subtitle', 'text', 'description', 'quote', 'caption', 'value'];
const CREDIT_PROPERTIES = ['author', 'cite'];

/** A component of the deck's own cannot run, but the words and the picture that it is given can be shown. */
export function buildOwnComponent(piece: Piece, context: Context): Flow[] | undefined {
  const tag = piece.type === 'tag' ? piece.tag : tagOf(piece);
  if (!tag || !/^<([A-Z][a-z]|QR)/.test(tag.raw) || tag.name === 'link' || liftAdmonition(piece)) return undefined;
  const { values } = tag.attributes;
  const data =
    /^qr-?code$/.test(tag.name) && ['value', 'data', 'url', 'text'].map((key) => values.get(key)).find(Boolean);
  if (data) return [{ type: 'code', lang: 'qr', meta: null, value: data, ...placeOf(piece) }];
  const text = (names: readonly string[]): string => names.flatMap((name) => values.get(name) || []).join(' ');
  const icon = /^[^\0-\x7f]+$/.test(values.get('icon') ?? '') ? `${values.get('icon')} ` : '';
  const [title, picture] = [text(TITLE_PROPERTIES), text(['src', 'image', 'img'])];
  const paragraphs = (...lines: string[]): Flow[] =>
    lines
      .filter(Boolean)
      .flatMap((line) => context.flow([{ type: 'paragraph', raw: line, text: line, ...placeOf(piece) }]));
  const before = paragraphs(
    IMAGE.test(picture) && !/[<>\n]/.test(picture) ? `![](<${picture}>)` : '',
    title && `${icon}<b>${title}</b>`,
    text(TEXT_PROPERTIES),
  );
  const after = paragraphs(text(CREDIT_PROPERTIES).replace(/^./s, '— $&'));
  if (before.length + after.length === 0) return undefined;
  const place = placeOf(piece);
  noteTag(tag, place, context);
  return whenClicked(clickOf(tag, place, context), place, context, () => [
    ...before,
    ...context.flow(piecesInside(piece)),
    ...after,
  ]);
}
