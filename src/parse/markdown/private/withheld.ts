import type { Inline, Place } from '../../../deck/tree.js';
import type { DeckContext, SlideState } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { type Piece, placeOf } from '../pieces.js';
import { HIDDEN_ELEMENT, type Privacy } from './privacy.js';
import { partPrivate } from './private-pieces.js';

/** Some blocks without what is hidden among them, which is reported and kept aside. */
export function withoutHiddenBlocks(pieces: readonly Piece[], index: number, deck: DeckContext): Piece[] {
  return partPrivate(pieces, (hidden) => {
    deck.report(leftOut(HIDDEN_ELEMENT, hidden.find(({ type }) => type !== 'space') ?? {}));
    deck.references.collect(hidden, index, false);
    deck.withheld.push({ pieces: hidden });
  });
}

/** Takes private words off the slide. They come as built, or as the markdown to `build` them from. */
export function withholdWords(
  privacy: Privacy,
  words: Inline[] | { readonly text: string; readonly build: () => Inline[] },
  place: Place,
  context: DeckContext & { readonly slide: SlideState },
): [] {
  if (privacy === 'notes') {
    const children = Array.isArray(words) ? words : words.build();
    context.slide.notes.push({ type: 'paragraph', children, ...placeOf(place) });
  } else {
    context.report(leftOut(HIDDEN_ELEMENT, place));
    context.withheld.push(Array.isArray(words) ? { nodes: words } : { text: words.text, ...placeOf(place) });
  }
  return [];
}
