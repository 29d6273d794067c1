import type { Look } from '../compose/look.js';
import type { Finding } from '../deck/diagnostics.js';
import type { Code, Slide } from '../deck/tree.js';
import type { LoadedDeck } from '../load/load-deck.js';
import { MediaStore } from '../load/media-store.js';
import { placeOutputs } from '../render/code/place-outputs.js';
import { layoutSlide } from '../render/layout/layout-slide.js';
import type { Page, Stop } from '../render/layout/pages.js';
import type { Run } from '../render/media-types.js';
import { composeFrame, type Frame, visibleRows } from '../render/screen/frame.js';
import { geometryOf } from '../render/screen/geometry.js';
import { BoundedCache } from '../runtime/bounded-cache.js';
import type { Size } from '../terminal/rows.js';
import { fitOutput, type LiveLayout, runsOn } from './demos/fit-output.js';
import { shapeOf, versionOf, withScreens } from './demos/screens.js';
import { needlesFor, rowsContain, slideMatches } from './state/search.js';
import type { Position } from './state/state.js';

const CACHED_LAYOUTS = 24;
const CACHED_FRAMES = 12;

const WIDE_SCREEN: Size = { columns: 400, rows: 100 };

const EMPTY_SLIDE: Slide = {
  title: 'This deck is empty',
  line: 1,
  steps: 1,
  layout: 'center',
  children: [
    {
      type: 'paragraph',
      children: [{ type: 'text', value: 'This deck is empty. Write some markdown in it and save.' }],
    },
  ],
  notes: [],
};

export type ShowOptions = {
  readonly runs: () => ReadonlyMap<Code, Run>;
  /** An image or a diagram has become ready. */
  readonly onMedia: () => void;
  /** What the show before it had found. */
  readonly hasPixels?: boolean;
};

/** One version of a deck in one look, with its recent layouts and frames. */
export class Show {
  readonly slides: readonly Slide[];
  readonly media: MediaStore;
  #plainLetters = false;
  #hasPixels: boolean;
  readonly #layouts = new BoundedCache<string, LiveLayout>(CACHED_LAYOUTS);
  readonly #screened = new BoundedCache<string, LiveLayout>(CACHED_FRAMES);
  readonly #frames = new BoundedCache<string, Frame>(CACHED_FRAMES);
  #search = { query: '', matches: [] as number[] };

  constructor(
    readonly loaded: LoadedDeck,
    readonly look: Look,
    private readonly options: ShowOptions,
  ) {
    this.slides = loaded.deck.slides.length > 0 ? loaded.deck.slides : [EMPTY_SLIDE];
    this.media = new MediaStore(loaded.files, true);
    this.#hasPixels = options.hasPixels ?? false;
    this.media.onReady = () => this.#redraw();
  }

  slide(index: number): Slide {
    return this.slides[index] ?? EMPTY_SLIDE;
  }

  /** Large letters cannot show a search's marks. */
  useLetters(areLarge: boolean): void {
    this.#plainLetters = !areLarge;
  }

  /** Forgets what was drawn, because an image has arrived. */
  refresh(): void {
    this.#layouts.clear();
    this.#screened.clear();
    this.#frames.clear();
  }

  /** Starts on a slide's images and diagrams. Until they are ready it is drawn with placeholders. */
  prepare(index: number, place?: 'preview'): void {
    const work = this.media.prepare(placeOutputs(this.slide(index), this.options.runs()).slide, this.look, place);
    void work?.then(() => this.#redraw());
  }

  #redraw(): void {
    this.refresh();
    this.options.onMedia();
  }

  get hasPixels(): boolean {
    return this.#hasPixels;
  }

  /** Where drawings are shown in pixels, a diagram is scaled to its room. */
  usePixels(hasPixels: boolean): void {
    if (hasPixels === this.#hasPixels) return;
    this.#hasPixels = hasPixels;
    this.refresh();
    setImmediate(this.options.onMedia);
  }

  /** `area` is the room for the slide's content. A preview has no margins and no large letters. */
  layoutIn(index: number, area: Size, step?: number, isPreview = false): LiveLayout {
    const plainLetters = isPreview || this.#plainLetters;
    const own = runsOn(this.slide(index), this.options.runs());
    const key = `${index} ${area.columns} ${area.rows} ${plainLetters} ${isPreview} ${shapeOf(own)}`;
    const make = (at?: number): LiveLayout =>
      fitOutput(this.slide(index), this.options.runs(), area, (slide, runs) =>
        layoutSlide(slide, this.look, {
          columns: area.columns,
          height: area.rows,
          media: this.media,
          runs,
          step: at,
          plainLetters,
          margins: !isPreview,
          // A search marks words in the text form.
          hasPixels: this.#hasPixels && !plainLetters,
        }),
      );
    const first = this.#layouts.get(key, make);
    const at = first.variesByStep ? step : undefined;
    const variant = `${key} ${at} ${first.isFull ? versionOf(own) : ''}`;
    const layout = at === undefined && !first.isFull ? first : this.#layouts.get(variant, () => make(at));
    if (!layout.screens?.size) return layout;
    return this.#screened.get(`${variant} ${versionOf(own)}`, () =>
      withScreens(layout, this.options.runs(), this.look),
    );
  }

  layout(index: number, size: Size, step?: number): LiveLayout {
    return this.layoutIn(index, { columns: size.columns, rows: geometryOf(size, this.look).content }, step);
  }

  /** Why a slide's diagrams are shown as source, on a screen of `size` or on the widest. It keeps no layout. */
  async diagramFindings(index: number, size: Size = WIDE_SCREEN): Promise<Finding[]> {
    const area = { columns: size.columns, height: geometryOf(size, this.look).content, media: this.media };
    const options = { ...area, hasPixels: this.#hasPixels };
    const { findings } = await this.media.settled(() => layoutSlide(this.slide(index), this.look, options));
    return findings.filter(({ code }) => code === 'diagram');
  }

  frame({ slide, step, page }: Position, size: Size): Frame {
    const version = versionOf(runsOn(this.slide(slide), this.options.runs()));
    return this.#frames.get(
      `${slide} ${step} ${page} ${size.columns} ${size.rows} ${this.#plainLetters} ${version}`,
      () =>
        composeFrame(
          this.layout(slide, size, step),
          { step, page },
          { index: slide, count: this.slides.length },
          size,
          this.look,
        ),
    );
  }

  matches(query: string): readonly number[] {
    if (this.#search.query !== query)
      this.#search = {
        query,
        matches: this.slides.flatMap((slide, index) => (slideMatches(slide, query) ? [index] : [])),
      };
    return this.#search.matches;
  }

  /** The first stop at which a search's match can be seen. */
  stopShowing(index: number, query: string, size: Size): Stop {
    const layout = this.layout(index, size);
    const needles = needlesFor(layout.rows, query);
    const shows = ({ step, page }: Stop): boolean =>
      rowsContain(visibleRows(layout, layout.pages[page] as Page, step, this.look).rows, needles);
    return layout.stops.find(shows) ?? { step: 0, page: 0 };
  }
}
