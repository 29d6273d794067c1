import { isContent, type Section } from '../../split.js';
import { type Piece, piecesInside } from '../pieces.js';
import { SLIDE_HIDER } from './concealed.js';
import { markOf } from './private-pieces.js';

export function hidesSlide(settings: Section['settings']): boolean {
  return [settings?.hide, settings?.hidden, settings?.disabled].some((value) => /^(true|yes|on)$/i.test(String(value)));
}

/** What an include brought into a list or a quote is not part of its `raw`. */
function holdsHider(piece: Piece): boolean {
  if (piece.type === 'code' || !/<!--|!\[\[/.test(piece.raw)) return false;
  return piece.raw.includes(SLIDE_HIDER) || piecesInside(piece).some(holdsHider);
}

/** The one answer to whether a slide is hidden: by its settings, by a comment, or by the heading that opens it. */
export function isHiddenSlide({ pieces, settings }: Section): boolean {
  const first = pieces.find(isContent);
  const isByHeading = first?.type === 'heading' && first.text.includes('}') && markOf(first)?.privacy === 'hidden';
  return isByHeading || hidesSlide(settings) || pieces.some(holdsHider);
}
