import type { TerminalEvent } from '../keys.js';
import { ASK_BACKGROUND } from '../palette.js';
import type { Size } from '../rows.js';
import { detectGraphics, type Graphics } from './detect.js';
import {
  ASK_ATTRIBUTES,
  ASK_CELL_SIZE,
  ASK_ITERM_CELL_SIZE,
  ASK_KITTY,
  ASK_NAME,
  type ImageProtocol,
} from './protocols.js';

type Extent = { readonly width: number; readonly height: number };

/** Kitty and iTerm2 scale an image to its cells, so a guess only costs sharpness. Sixel does not, so its guess is small. */
const GUESSED_CELL = { width: 12, height: 24 };
const GUESSED_SIXEL_CELL = { width: 8, height: 16 };
const NO_LIMIT: Extent = { width: Infinity, height: Infinity };

function cellFromLimit({ width, height }: Extent, { columns, rows }: Size): Extent {
  const [across, down] = [Math.floor(width / columns), Math.floor(height / rows)];
  return { width: Math.max(2, across, Math.floor(down * 0.48)), height: Math.max(4, down, Math.floor(across * 1.8)) };
}

function plausibleCell(across: number, down: number): Extent | undefined {
  const [width, height] = [Math.floor(across), Math.floor(down)];
  return width >= 2 && width <= 100 && height >= 2 && height <= 200 ? { width, height } : undefined;
}

function graphicsByName(name: string): Graphics {
  if (/^(tmux|screen)/i.test(name)) return 'blocks';
  if (/^(kitty|ghostty)/i.test(name)) return 'kitty';
  return /^(iTerm2|WezTerm|mintty)/i.test(name) ? 'iterm' : 'ask';
}

/**
 * Finds out how a terminal draws images, in two rounds of questions. It is asked for its name first, because tmux and
 * GNU screen take kitty's query for a new title, and over ssh no variable tells of them.
 */
export class Probe {
  background: string | undefined;
  readonly #isChosen: boolean;
  #likely: Graphics;
  #isIterm: boolean;
  #name = '';
  #round: 'name' | 'kitty' | 'done' = 'name';
  #isWaiting = true;
  #hasKitty = false;
  #hasSixel = false;
  #cell: Extent | undefined;
  #points: (Extent & { readonly scale: number }) | undefined;
  #sixelLimit = NO_LIMIT;

  constructor(
    choice: ImageProtocol,
    private readonly environment: Readonly<Record<string, string | undefined>>,
    askTmux: () => string,
  ) {
    this.#likely = detectGraphics(choice, environment, askTmux);
    this.#isChosen = choice !== 'auto' || Boolean(environment.TMUX);
    this.#isIterm = !environment.ZELLIJ && /^iTerm/.test(environment.TERM_PROGRAM || environment.LC_TERMINAL || '');
  }

  /** `ask` while answers are due. */
  get graphics(): Graphics {
    if (this.#likely === 'blocks') return 'blocks';
    if (this.#isWaiting) return 'ask';
    if (this.#hasKitty && this.#mayHaveKitty) return 'kitty';
    return this.#likely !== 'ask' ? this.#likely : this.#hasSixel ? 'sixel' : 'blocks';
  }

  /** A cell's size in pixels. */
  get cell(): Extent {
    const isSixel = this.graphics === 'sixel';
    const { width = 0, height = 0, scale = 1 } = this.#points ?? {};
    const factor = isSixel ? 1 : scale;
    return (
      plausibleCell(width * factor, height * factor) ?? this.#cell ?? (isSixel ? GUESSED_SIXEL_CELL : GUESSED_CELL)
    );
  }

  /** The largest image that it draws. */
  get limit(): Extent {
    return this.graphics === 'sixel' ? this.#sixelLimit : NO_LIMIT;
  }

  /** Whether an image would make the terminal ask the user's leave. */
  get raisesDialog(): boolean {
    return this.#isIterm && this.graphics === 'iterm';
  }

  /** Whether text erases the pixels that it is written over. Kitty's images float above it, but not in xterm.js. */
  get textErasesImages(): boolean {
    return this.graphics !== 'kitty-tmux' && (this.graphics !== 'kitty' || this.#name.startsWith('xterm.js'));
  }

  /** Whether an image that is taken off the screen can be placed again. iTerm2 and xterm.js free it. */
  get keepsHiddenImages(): boolean {
    return graphicsByName(this.#name) === 'kitty';
  }

  /** Whether an image can lie under text and coloured cells. No question tells, so these are known by name. */
  get drawsBehindText(): boolean {
    return this.graphics === 'kitty' && graphicsByName(this.#name) === 'kitty';
  }

  /** Whether an image must be placed by a command of its own. Some iTerm2 releases forget what the first chunk asked. */
  get needsPlacing(): boolean {
    return this.#isIterm;
  }

  /** iTerm2 opens a dialog before its own inline images, so kitty's protocol is the better one there. */
  get #mayHaveKitty(): boolean {
    return !this.#isChosen && (this.#likely === 'ask' || (this.#likely === 'iterm' && this.#isIterm));
  }

  /** The first round or, after it, only what a resize may have changed. */
  ask(): string {
    if (this.graphics === 'blocks') return '';
    const sizes = ASK_CELL_SIZE + (this.#isIterm ? ASK_ITERM_CELL_SIZE : '');
    return this.#round === 'name' ? sizes + ASK_BACKGROUND + ASK_NAME + ASK_ATTRIBUTES : sizes;
  }

  /** Goes on with what is known. An answer that comes later still counts. */
  stopWaiting(): void {
    this.#isWaiting = false;
  }

  /** Takes in an answer, and returns the questions that follow from it. */
  hear(event: TerminalEvent, screen: Size): string {
    switch (event.type) {
      case 'attributes':
        this.#hasSixel = event.sixel;
        return this.#endRound();
      case 'name':
        this.#name = event.name;
        this.#isIterm = event.name.startsWith('iTerm2');
        if (!this.#isChosen) this.#likely = graphicsByName(event.name);
        break;
      case 'kitty':
        this.#hasKitty = true;
        break;
      case 'background':
        this.background = event.color;
        break;
      case 'sixelLimit':
        if (!(event.width > 0 && event.height > 0)) break;
        this.#sixelLimit = event;
        // xterm may refuse to tell its size, but its limit is the window's size up to a cap, so this errs on the small side.
        if (this.environment.XTERM_VERSION) this.#cell = cellFromLimit(event, screen);
        break;
      case 'windowSize':
        if (!this.#isIterm)
          this.#cell = plausibleCell(event.width / screen.columns, event.height / screen.rows) ?? this.#cell;
        break;
      case 'cellSize':
        this.#cell = plausibleCell(event.width, event.height) ?? this.#cell;
        break;
      case 'cellPoints':
        this.#points = event;
        break;
    }
    return '';
  }

  #endRound(): string {
    const questions =
      this.#round === 'name'
        ? (this.#isIterm && !this.#points ? ASK_ITERM_CELL_SIZE : '') +
          (this.#mayHaveKitty && !this.#hasKitty ? ASK_KITTY : '')
        : '';
    this.#round = questions ? 'kitty' : 'done';
    this.#isWaiting &&= questions !== '';
    return questions && questions + ASK_ATTRIBUTES;
  }
}
