import { createLook, type LookOptions } from '../compose/look.js';
import { messageOf } from '../deck/diagnostics.js';
import type { Code } from '../deck/tree.js';
import type { Config } from '../load/config.js';
import type { LoadedDeck } from '../load/load-deck.js';
import { startRound, wantingAhead } from '../media/helper/queue.js';
import type { Run } from '../render/media-types.js';
import type { Frame } from '../render/screen/frame.js';
import type { ImageProtocol } from '../terminal/graphics/protocols.js';
import { drawsSextants } from '../terminal/graphics/sextants.js';
import type { LargeTextChoice } from '../terminal/graphics/text-sizing.js';
import type { TerminalEvent } from '../terminal/keys.js';
import { Painter, synchronized } from '../terminal/painter.js';
import { fitRow, span } from '../terminal/rows.js';
import { Screen } from '../terminal/screen.js';
import type { Theme } from '../theme/theme.js';
import { Graphics } from './graphics/graphics.js';
import { Transition } from './graphics/transition.js';
import { Show } from './show.js';
import { navigate } from './state/navigate.js';
import { elapsedOf } from './state/timer.js';
import { slideSize } from './views/audience.js';
import { settingOf } from './views/setting.js';
import { clock, type Model, type View } from './views/view.js';

export type StageOptions = {
  readonly view: View;
  readonly look: LookOptions;
  readonly config: Config;
  readonly imageProtocol: ImageProtocol;
  readonly largeText: LargeTextChoice;
  readonly mouse: boolean;
  readonly model: () => Model;
  readonly beforeDraw: () => void;
  /** A slide is about to be drawn ahead. */
  readonly beforeSlide: (slide: number) => void;
  readonly onEvents: (events: readonly TerminalEvent[]) => void;
  readonly intercept: (text: string) => string;
  readonly onFirstPaint: () => void;
};

/** Long enough for a frame to reach the terminal before we take the processor for the next one. */
const DRAW_AHEAD_MILLISECONDS = 4;

/** Keeps the terminal in step with the model. */
export class Stage {
  #show: Show;
  #hasPainted = false;
  #runs: ReadonlyMap<Code, Run> = new Map();
  readonly screen: Screen;
  readonly graphics: Graphics;
  readonly transition = new Transition(() => this.update());
  readonly #painter: Painter;
  #paintIsDue = false;
  #ahead: NodeJS.Timeout | undefined;
  #tick: NodeJS.Timeout | undefined;

  constructor(
    loaded: LoadedDeck,
    private readonly options: StageOptions,
  ) {
    this.#show = this.present(loaded, loaded.theme.theme);
    this.#painter = new Painter(options.look.depth);
    this.graphics = new Graphics(options, this.#painter, () => this.update());
    this.screen = new Screen({
      onEvents: options.onEvents,
      intercept: options.intercept,
      mouse: options.mouse,
      farewell: () => this.graphics.clear(),
      onDamage: () => {
        this.transition.cut();
        this.screen.write(this.graphics.clear());
        this.#painter.forget();
        this.update();
      },
    });
  }

  get show(): Show {
    return this.#show;
  }

  get view(): View {
    return this.options.view;
  }

  /** Puts a deck on the stage, in a theme. */
  present(loaded: LoadedDeck, theme: Theme): Show {
    const { meta, slides } = loaded.deck;
    const { design } = loaded.design;
    const footer = meta.footer ?? (design.footer.left === undefined ? this.options.config.footer : undefined);
    // Blocks run in the presenter, so a view's own trust says nothing of them.
    const trusted = loaded.files.trusted || !this.view.isForAudience;
    const hasSextants = drawsSextants(process.env);
    const look = createLook(theme, { ...meta, footer }, { ...this.options.look, design, slides, trusted, hasSextants });
    this.#show = new Show(loaded, look, {
      runs: () => this.#runs,
      onMedia: () => this.update(),
      hasPixels: this.#show?.hasPixels,
    });
    return this.#show;
  }

  showRuns(runs: ReadonlyMap<Code, Run>): void {
    this.#runs = runs;
    this.update();
  }

  /** Paints once the input that has already arrived is handled, so a held key never builds a backlog of frames. */
  update(): void {
    if (this.#paintIsDue) return;
    this.#paintIsDue = true;
    setImmediate(() => this.#paint());
  }

  #frame(): Frame {
    try {
      const { state } = this.options.model();
      this.show.useLetters(!state.marking || state.query === '');
      this.show.prepare(state.slide);
      this.options.beforeDraw();
      return this.options.view.draw(this.options.model());
    } catch (error) {
      const { columns, rows } = this.screen.size;
      const message = [span(`This screen could not be drawn (${messageOf(error)}). Keys still work.`)];
      return {
        rows: Array.from({ length: rows }, (_, index) => fitRow(index === 0 ? message : [], columns)),
        images: [],
      };
    }
  }

  #paint(): void {
    this.#paintIsDue = false;
    clearTimeout(this.#tick);
    const elapsed = elapsedOf(this.options.model().state.timer, clock());
    this.#tick = setTimeout(() => this.update(), 1005 - ((elapsed * 1000) % 1000));
    if (!this.screen.isActive) return;
    startRound();
    const frame = this.#frame();
    const model = this.options.model();
    const passing = this.options.view.isForAudience
      ? this.transition.toward(frame, model.state, this.show, slideSize(model))
      : undefined;
    this.screen.write(synchronized(this.graphics.paint(passing ?? frame, this.show, passing !== undefined)));
    if (!this.#hasPainted) this.options.onFirstPaint();
    this.#hasPainted = true;
    clearTimeout(this.#ahead);
    // A paint follows the terminal's answers, and the helper must be free for the images on the screen then.
    if (passing || (frame.images.length > 0 && this.graphics.isAsking)) return;
    this.#ahead = setTimeout(() => this.#drawAhead(['next', 'back', 'next-slide']), DRAW_AHEAD_MILLISECONDS);
  }

  /** Draws what the likely next keys would show, one frame at a time so that a key can get in between. */
  #drawAhead([name, ...rest]: readonly ('next' | 'back' | 'next-slide')[]): void {
    const model = this.options.model();
    if (!name || !this.view.isForAudience || model.state.overlay) return;
    const state = navigate(model.state, { name }, settingOf(model, this.view));
    wantingAhead(() => {
      this.show.prepare(state.slide);
      this.options.beforeSlide(state.slide);
      const frame = this.show.frame(state, slideSize(model));
      for (const row of frame.rows) this.#painter.encode(row);
      this.graphics.prepare(frame, this.show);
    });
    this.#ahead = setTimeout(() => this.#drawAhead(rest), 0);
  }
}
