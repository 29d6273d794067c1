import type { Diagnostic } from '../../deck/diagnostics.js';
import type { LoadedDeck } from '../../load/load-deck.js';
import type { Show } from '../show.js';
import type { Reload } from '../state/events.js';
import { firstVisibleChange } from './changes.js';
import { matchSlides, type SlideKeys } from './match.js';

/** How long a file that looks half written is given to be finished, and how long the whole one is remembered after that. */
const WAIT_MILLISECONDS = 1200;
const REMEMBER_MILLISECONDS = 10_000;

export type SaveListener = {
  readonly show: () => Show;
  readonly slide: () => number;
  /** Puts the deck on the stage, and returns it as it is drawn. */
  readonly adopt: (loaded: LoadedDeck) => Show;
  readonly size: () => Parameters<Show['layout']>[1];
  readonly onReload: (reload: Reload) => void;
  /** Whether a room is watching, which must not see a save that brings an error. */
  readonly isGuarded: () => boolean;
  readonly onHeld: (error: Diagnostic) => void;
};

const keysOf = ({ fingerprints, deck }: LoadedDeck): SlideKeys => ({
  prints: fingerprints,
  titleAt: (index) => deck.slides[index]?.title ?? '',
});

function looksCut(whole: LoadedDeck, loaded: LoadedDeck): boolean {
  const [before, after] = [whole.input.file.bytes, loaded.input.file.bytes];
  const isBeginning = after.length < before.length && after.equals(before.subarray(0, after.length));
  return isBeginning || loaded.fingerprints.length < whole.fingerprints.length - 1;
}

/** Tells what each save has changed, measured from the last version that was surely whole. */
export class Saves {
  #whole: Show | undefined;
  #timer: NodeJS.Timeout | undefined;
  #places: Reload['places'] = [];
  #latest: LoadedDeck | undefined;
  #held: LoadedDeck | undefined;
  readonly #errors = new WeakMap<LoadedDeck, readonly Diagnostic[]>();

  constructor(private readonly listener: SaveListener) {}

  take(loaded: LoadedDeck): void {
    clearTimeout(this.#timer);
    this.#latest = loaded;
    this.#held = undefined;
    const whole = this.#whole ?? this.listener.show();
    const isCut = looksCut(whole.loaded, loaded);
    const count = loaded.fingerprints.length;
    // Deleting the last words of the slide that is showing is just an edit.
    const waits = isCut && (count < whole.slides.length || this.listener.slide() < count - 1);
    if (waits) this.#timer = setTimeout(() => this.#offer(whole, loaded, true), WAIT_MILLISECONDS);
    else this.#offer(whole, loaded, false);
  }

  /** Takes the save that was held back after all. */
  release(): void {
    if (this.#held) this.take(this.#held);
  }

  #offer(whole: Show, loaded: LoadedDeck, isCut: boolean): void {
    if (this.listener.isGuarded()) void this.#vet(whole, loaded, isCut);
    else this.#apply(whole, loaded, isCut);
  }

  async #vet(whole: Show, loaded: LoadedDeck, isCut: boolean): Promise<void> {
    const { errorsOf, newErrors } = await import('./survey.js');
    const isLatest = (): boolean => this.#latest === loaded;
    const errors = await errorsOf(loaded, whole.look, isLatest);
    const known =
      errors.length === 0
        ? []
        : (this.#errors.get(whole.loaded) ?? (await errorsOf(whole.loaded, whole.look, isLatest)));
    if (!isLatest()) return;
    const [error] = newErrors(known, errors);
    this.#errors.set(loaded, errors);
    if (!error) return this.#apply(whole, loaded, isCut);
    this.#held = loaded;
    if (this.#whole) this.#accept();
    this.listener.onHeld(error);
  }

  #apply(whole: Show, loaded: LoadedDeck, isCut: boolean): void {
    const show = this.listener.adopt(loaded);
    const places = matchSlides(keysOf(whole.loaded), keysOf(loaded));
    this.#whole = isCut ? whole : undefined;
    this.listener.onReload({ places, isCut, change: firstVisibleChange(whole, show, places, this.listener.size()) });
    this.#places = places;
    if (isCut) this.#timer = setTimeout(() => this.#accept(), REMEMBER_MILLISECONDS);
  }

  /** The shorter deck was meant after all. */
  #accept(): void {
    this.#whole = undefined;
    this.listener.onReload({ places: this.#places, isCut: false, isSettled: true });
  }
}
