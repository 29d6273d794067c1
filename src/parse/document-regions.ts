import { nest } from './markdown/nest.js';
import type { Piece } from './markdown/pieces.js';
import { openDeck } from './open-deck.js';
import { flatPieces, type Region, regionsOf } from './regions.js';
import { splitSlides } from './split.js';

const ignore = (): void => {};

/** The outermost regions of a whole document, where an unclosed fence ends with its slide. */
export function findDocumentRegions(text: string): { regions: Region[]; lang?: string } {
  const { meta, head, grammar, mode, dashesBreak } = openDeck(text, {}, ignore);
  const pieces = flatPieces(text.slice(head.length), dashesBreak, grammar);
  const offsets = new Map<Piece, number>();
  let offset = head.length;
  for (const piece of pieces) {
    offsets.set(piece, offset);
    offset += piece.raw.length;
  }
  const sections = splitSlides(pieces, grammar, mode);
  return {
    lang: meta.lang,
    regions: sections.flatMap((section) =>
      regionsOf(nest(section.pieces, ignore), offsets.get(section.pieces[0] as Piece) ?? 0, dashesBreak),
    ),
  };
}
