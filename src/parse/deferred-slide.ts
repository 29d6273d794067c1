import type { Place, Slide } from '../deck/tree.js';
import { merged } from '../deck/values.js';
import type { DeckContext } from './context.js';
import { nest } from './markdown/nest.js';
import { withoutHiddenBlocks } from './markdown/private/withheld.js';
import { References } from './markdown/references.js';
import { draftSlide, placeOfSection } from './slide.js';
import { isContent, type Section } from './split.js';

const DEFERRED_KEYS = [
  'steps',
  'layout',
  'pinsTitle',
  'footer',
  'header',
  'caption',
  'background',
  'time',
  'anchors',
  'children',
  'notes',
] as const;

/** Its keys are its own, so that it can be spread and copied, but all such slides share the functions behind them. */
class DeferredSlide {
  #built: Slide | undefined;
  readonly #build: () => Slide;

  static readonly #accessor = (key: keyof Slide): PropertyDescriptor => ({
    enumerable: true,
    get(this: DeferredSlide): unknown {
      this.#built ??= this.#build();
      return this.#built[key];
    },
  });
  static readonly #TITLE = DeferredSlide.#accessor('title');
  static readonly #REST = Object.fromEntries(DEFERRED_KEYS.map((key) => [key, DeferredSlide.#accessor(key)]));

  constructor(place: Place, build: () => Slide) {
    this.#build = build;
    Object.defineProperties(
      Object.assign(Object.defineProperty(this, 'title', DeferredSlide.#TITLE), place),
      DeferredSlide.#REST,
    );
  }
}

const isUnread = ({ pieces }: Section): boolean => pieces.some(({ type }) => type === 'unread');

/** Undefined for a slide with nothing on it. One that was left unread first takes the steps that the others have taken. */
export function buildSlide(section: Section, index: number, deck: DeckContext): Slide | undefined {
  const pieces = isUnread(section)
    ? withoutHiddenBlocks(nest(deck.catchUp(section.pieces), deck.report), index, deck)
    : section.pieces;
  const { isEmpty, ...slide } = draftSlide({ ...section, pieces }, index, deck);
  return isEmpty ? undefined : slide;
}

/** For building something only to look at it. */
export const quietly = (deck: DeckContext): DeckContext => merged(deck, { report: () => {}, withheld: [] });

/** Whether a slide's first block alone, built as any slide is, leaves something on it. */
function opensWithSomething(section: Section, index: number, deck: DeckContext): boolean {
  const first = section.pieces.findIndex(isContent);
  const second = section.pieces.findIndex((piece, position) => position > first && isContent(piece));
  if (second < 0) return false;
  const quiet = merged(quietly(deck), { references: new References() });
  return !draftSlide({ ...section, pieces: section.pieces.slice(0, second) }, index, quiet).isEmpty;
}

/** A slide whose content is built on first use, so that a long deck opens at once. */
export function deferSlide(section: Section, index: number, deck: DeckContext): Slide | undefined {
  if (!isUnread(section) && !opensWithSomething(section, index, deck)) return buildSlide(section, index, deck);
  const place = placeOfSection(section);
  const build = (): Slide =>
    buildSlide(section, index, deck) ?? { title: '', ...place, steps: 1, children: [], notes: [] };
  return new DeferredSlide(place, build) as unknown as Slide;
}
