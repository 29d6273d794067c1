import type { Deck, Slide } from './tree.js';

export type SlideNode = Slide & { readonly type: 'slide' };

/** A deck as programs outside get it. `children` is another name for `slides`, and is not part of its JSON. */
export type DeckNode = Omit<Deck, 'slides'> & {
  readonly type: 'deck';
  readonly slides: readonly SlideNode[];
  readonly children: readonly SlideNode[];
};

/** Changes a deck between parsing and drawing. */
export type Filter = (deck: DeckNode) => Deck | Promise<Deck>;

export function asNode({ slides, ...rest }: Deck): DeckNode {
  const deck = { ...rest, type: 'deck', slides: slides.map((slide) => ({ type: 'slide', ...slide })) };
  return Object.defineProperty(deck, 'children', {
    configurable: true,
    get: () => deck.slides,
    set: (children) => {
      deck.slides = children;
    },
  }) as unknown as DeckNode;
}
